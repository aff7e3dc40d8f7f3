# The benchmark copies these packages from node_modules to /libraries.
bootstrap:
  js: { /libraries/bootstrap/dist/js/bootstrap.bundle.min.js: { minified: true } }
  css: { base: { /libraries/bootstrap/dist/css/bootstrap.min.css: { minified: true } } }
slick:
  js: { /libraries/slick-carousel/slick/slick.min.js: { minified: true } }
  css: { component: { /libraries/slick-carousel/slick/slick.css: {} } }
  dependencies: [core/jquery]
colorbox:
  js:
    js/colorbox-shim.js: {}
    /libraries/jquery-colorbox/jquery.colorbox-min.js: { minified: true }
  css: { component: { /libraries/jquery-colorbox/example1/colorbox.css: {} } }
  dependencies: [core/jquery]
klaro:
  js:
    js/klaro-config.js: {}
    /libraries/klaro/dist/klaro.js: { minified: true }
widgets:
  js: { js/widgets.js: {} }
  dependencies:
    - core/drupal
    - core/once
    - refreshless_bench_heavy/bootstrap
    - refreshless_bench_heavy/slick
    - refreshless_bench_heavy/colorbox
    - refreshless_bench_heavy/klaro
