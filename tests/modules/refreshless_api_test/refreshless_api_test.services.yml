services:
  Drupal\refreshless_api_test\StateSignal:
    tags: [refreshless.signal]
