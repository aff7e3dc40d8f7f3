name: RefreshLess kinds theme
type: theme
description: "Replaces scripts of core's, and adds to libraries of core's and of ours."
package: Testing
base theme: stark
libraries-override:
  core/drupal.form:
    js: { misc/form.js: js/renamed.js }
  core/drupal.states: refreshless_kinds_theme/replacement
libraries-extend:
  # We give this library a declaration, which says nothing of the theme's file.
  core/drupal.dialog: [refreshless_kinds_theme/merged]
  refreshless/refreshless: [refreshless_kinds_theme/merged_into_ours]
