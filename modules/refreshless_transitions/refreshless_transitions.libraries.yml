transitions:
  js:
    js/dist/refreshless_transitions.js: { minified: true }
  css:
    component:
      css/transitions.css: {}
  dependencies:
    - refreshless/refreshless
