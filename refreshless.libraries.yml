refreshless:
  js:
    js/dist/api.js: { minified: true }
    js/dist/refreshless.js:
      minified: true
      attributes: { defer: true, data-turbo-suppress-warning: true }
      refreshless: { full_load: '' }
  dependencies:
    - core/drupal
    - core/drupalSettings
