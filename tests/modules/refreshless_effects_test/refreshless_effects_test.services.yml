parameters:
  http.response.debug_cacheability_headers: true
  factory.keyvalue:
    default: keyvalue.database
    effects: refreshless_effects_test.stores
  factory.keyvalue.expirable:
    default: keyvalue.expirable.database
    effects: refreshless_effects_test.stores

services:
  refreshless_effects_test.stores:
    class: Drupal\refreshless_effects_test\OutsideStores
  queue.database:
    class: Drupal\refreshless_effects_test\OutsideQueues
    tags: [queue_factory]
