dropbutton:
  js: { /core/misc/dropbutton/dropbutton.js: {} }
  dependencies: [core/jquery, core/drupal, core/once]
htmx:
  js:
    /core/misc/htmx/htmx-utils.js: {}
    /core/misc/htmx/htmx-assets.js: {}
    /core/misc/htmx/htmx-behaviors.js: {}
  dependencies: [core/htmx, core/drupal, core/loadjs]

caller:
  js: { js/caller.js: {} }
  dependencies: [refreshless/refreshless]
header_caller:
  header: true
  js: { js/caller.js: {} }
  dependencies: [refreshless/refreshless]
early_caller:
  js: { js/caller.js: { weight: -5 } }
  dependencies: [refreshless/refreshless]
