services:
  Drupal\refreshless_kinds_test\ConsentRenderer:
    decorates: asset.js.collection_renderer
    decoration_priority: 10
    arguments: ['@.inner']
