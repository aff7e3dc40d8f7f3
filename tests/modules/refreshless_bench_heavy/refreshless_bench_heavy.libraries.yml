# The benchmark copies these packages from node_modules to /libraries/bench.
bootstrap:
  js: { /libraries/bench/bootstrap/dist/js/bootstrap.bundle.min.js: { minified: true } }
  css: { base: { /libraries/bench/bootstrap/dist/css/bootstrap.min.css: { minified: true } } }
slick:
  js: { /libraries/bench/slick-carousel/slick/slick.min.js: { minified: true } }
  css: { component: { /libraries/bench/slick-carousel/slick/slick.css: {} } }
  dependencies: [core/jquery]
colorbox:
  js:
    js/colorbox-shim.js: {}
    /libraries/bench/jquery-colorbox/jquery.colorbox-min.js: { minified: true }
  css: { component: { /libraries/bench/jquery-colorbox/example1/colorbox.css: {} } }
  dependencies: [core/jquery]
klaro:
  js:
    js/klaro-config.js: {}
    /libraries/bench/klaro/dist/klaro.js: { minified: true }
widgets:
  js: { js/widgets.js: {} }
  dependencies:
    - core/drupal
    - core/once
    - refreshless_bench_heavy/bootstrap
    - refreshless_bench_heavy/slick
    - refreshless_bench_heavy/colorbox
    - refreshless_bench_heavy/klaro
