services:
  _defaults:
    autoconfigure: true
    autowire: true

  Drupal\refreshless_report\Beacon\BeaconController: ~
  Drupal\refreshless_report\Beacon\CauseReader: ~
  Drupal\refreshless_report\Beacon\CulpritNames: ~
  Drupal\refreshless_report\Page\CauseSection: ~
  Drupal\refreshless_report\Page\Chart: ~
  Drupal\refreshless_report\Page\ReportController: ~
  Drupal\refreshless_report\Page\TimeSection: ~
  Drupal\refreshless_report\Storage\Causes: ~
  Drupal\refreshless_report\Storage\Counts: ~
  Drupal\refreshless_report\Storage\Days: ~
