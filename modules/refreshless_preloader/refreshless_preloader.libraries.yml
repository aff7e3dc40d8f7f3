preloader:
  js:
    js/dist/refreshless_preloader.js: { minified: true }
  dependencies:
    - refreshless/refreshless
