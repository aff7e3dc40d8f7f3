# Each of these scripts adds its name to window.runs, once per document.
one:
  js: { js/one.js: {} }
  css: { theme: { css/one.css: {} } }
  dependencies: [core/drupal, core/once]
  refreshless: { lasting: true }
two:
  js: { js/two.js: {} }
  css: { theme: { css/two.css: {} } }
  dependencies: [core/drupal]
  refreshless: { lasting: true }
three:
  js: { js/three.js: {} }
  dependencies: [refreshless_test/two]
  refreshless: { lasting: true }
header:
  header: true
  js: { js/header.js: {} }
  refreshless: { lasting: true }
deferred:
  js:
    js/deferred.js: { attributes: { defer: true } }
  refreshless: { lasting: true }
module:
  js:
    js/module.js: { attributes: { type: module } }
  refreshless: { lasting: true }
alone:
  js:
    js/alone.js: { preprocess: false }
  css:
    theme:
      css/alone.css: { preprocess: false }
  refreshless: { lasting: true }

# Page scripts.
waiting:
  js: { js/waiting.js: {} }

# Shaped like what sites carry, and mended by declarations.
analytics:
  js: { js/analytics.js: {} }
  refreshless: { rerun: true, keep_settings: analytics }
banner:
  js: { js/banner.js: {} }
  refreshless:
    full_load: never
    keep_elements: ['body > #cookie-banner']
chat:
  js: { js/chat.js: {} }
  refreshless: { lasting: true }
plugin:
  js: { js/plugin.js: {}, js/plugin-start.js: {} }
  dependencies: [core/jquery]
  refreshless: { rerun: [js/plugin-start.js] }
map:
  js:
    /maps/api.js?key=1: { type: external }
    js/map.js: {}
  # The vendor's script listens for `load`, but does not depend on it.
  refreshless: { full_load: never, rerun: [js/map.js] }
enter:
  css: { theme: { css/alone.css: {} } }
  refreshless: { full_load: enter }
waiting_once:
  js: { js/waiting.js: {} }
  dependencies: [refreshless/refreshless]
leave:
  js: { js/alone.js: {} }
  refreshless: { full_load: leave }
mistyped:
  js: { js/alone.js: {} }
  refreshless: { rerun: [js/absent.js] }
altered:
  js: { js/embed.js: {} }
