services:
  library.discovery:
    class: Drupal\refreshless_test\WrittenLibraryDiscovery
    arguments: ['@cache.discovery', '@lock', '@library.discovery.parser', '@theme.manager']
    tags: [{ name: needs_destruction }]
  Drupal\refreshless_test\AggregationOverride:
    tags: [{ name: config.factory.override }]
