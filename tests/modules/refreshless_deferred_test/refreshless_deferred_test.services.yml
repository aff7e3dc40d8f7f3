services:
  Drupal\refreshless_deferred_test\ViewCounter:
    tags: [event_subscriber, needs_destruction]
