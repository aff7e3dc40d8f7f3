name: RefreshLess overriding theme
type: theme
description: "Overrides scripts of core's in each way, and has scripts that use our API."
package: Testing
base theme: stark
libraries-override:
  # An overridden file goes to the end of its library, also where it stays the same.
  core/drupal.ajax:
    js: { misc/ajax.js: /core/misc/ajax.js }
  core/drupal.dropbutton: refreshless_override_theme/dropbutton
  core/drupal.htmx: refreshless_override_theme/htmx
  core/drupal.tableresponsive:
    js: { misc/tableresponsive.js: false }
  toolbar/toolbar.escapeAdmin:
    js: { js/escapeAdmin.js: js/renamed.js }
  toolbar/toolbar.menu:
    js: { js/toolbar.menu.js: false }
  refreshless_test/plugin:
    js: { js/plugin-start.js: js/start.js }
