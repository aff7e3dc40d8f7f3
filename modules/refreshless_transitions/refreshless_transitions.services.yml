services:
  _defaults:
    autoconfigure: true

  Drupal\refreshless_transitions\FullLoadTransitions: ~
