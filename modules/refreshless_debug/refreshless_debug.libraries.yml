debug:
  # First of all scripts, to see what the others do.
  header: true
  js:
    js/dist/refreshless_debug.js: { minified: true, weight: -100 }
  refreshless:
    full_load: never
