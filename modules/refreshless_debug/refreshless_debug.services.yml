services:
  _defaults:
    autoconfigure: true
    autowire: true

  Drupal\refreshless_debug\Check\ListedPages:
    arguments: { $aliasManager: '@?path_alias.manager' }
  Drupal\refreshless_debug\Check\PreflightSubscriber: ~
  Drupal\refreshless_debug\Check\RemedyController: ~
  Drupal\refreshless_debug\Check\Sample: ~
  Drupal\refreshless_debug\Check\SampleSources: ~
