debug:
  # Early, so that no other listener can hide an event from it.
  header: true
  js:
    js/dist/refreshless_debug.js: { minified: true, weight: -100 }

# Internal.
check:
  js:
    js/dist/check.js: { minified: true }
  css:
    component:
      css/check.css: {}
  dependencies:
    - core/drupal
    - core/drupalSettings
