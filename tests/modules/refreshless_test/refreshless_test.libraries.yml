# Each of these scripts adds its name to window.runs.
one:
  js: { js/one.js: {} }
  css: { theme: { css/one.css: {} } }
  dependencies: [core/drupal, core/once]
two:
  js: { js/two.js: {} }
  css: { theme: { css/two.css: {} } }
  dependencies: [core/drupal]
three:
  js: { js/three.js: {} }
  dependencies: [refreshless_test/two]
header:
  header: true
  js: { js/header.js: {} }
deferred:
  js:
    js/deferred.js: { attributes: { defer: true } }
module:
  js:
    js/module.js: { attributes: { type: module } }
alone:
  js:
    js/alone.js: { preprocess: false }
  css:
    theme:
      css/alone.css: { preprocess: false }
waiting:
  js: { js/waiting.js: {} }
ready:
  js: { js/ready.js: {} }
  dependencies: [core/jquery]
