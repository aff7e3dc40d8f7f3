# On every page, also where RefreshLess is off. Depend on this one, or extend it.
refreshless:
  js:
    # Right after drupal.js, for scripts that have a weight of their own. No other
    # library may list this file: the last one to do so would decide its place.
    js/dist/api.js: { minified: true, weight: -17 }
  # After 11.4, drupal.js has an aggregate by this name. Joining it saves a request.
  aggregate_target: { js: drupal }
  dependencies:
    - core/drupal

# Internal. Apart from `client`, since only whole libraries make a shared aggregate.
start:
  js:
    js/dist/start.js: { minified: true, weight: -16 }
  aggregate_target: { js: drupal }
  dependencies:
    - refreshless/refreshless

# Internal. It starts before all other scripts. Where the footer is too late for
# that, ScopeFirst finds its tag by the attribute and moves it.
scope:
  js:
    js/dist/scope.js:
      minified: true
      preprocess: false
      weight: -1000
      attributes: { data-refreshless-scope: true }

# Internal. No browser fetches a script of these files' type: start.js runs
# each when it is wanted.
client:
  js:
    js/dist/refreshless.js:
      minified: true
      preprocess: false
      weight: -999
      attributes: { type: text/x-refreshless, data-refreshless-bundle: engine }
    js/dist/partials.js:
      minified: true
      preprocess: false
      weight: -999
      attributes: { type: text/x-refreshless, data-refreshless-bundle: partials }
    js/dist/imports.js:
      minified: true
      preprocess: false
      weight: -999
      attributes: { type: text/x-refreshless, data-refreshless-bundle: imports }
    js/dist/downloads.js:
      minified: true
      preprocess: false
      weight: -999
      attributes: { type: text/x-refreshless, data-refreshless-bundle: downloads }
  css:
    component:
      css/downloads.css: {}
      css/preview.css: {}
      css/progress-bar.css: {}
  dependencies:
    - core/drupal.announce
    - core/drupal.message
    - core/drupalSettings
    - refreshless/scope
    - refreshless/start

# Internal. In a session BigPipe brings these settings to full loads, so scripts
# may count on them. The system module fills them in.
page_state:
  # Core ignores the settings of a library that has no script.
  js:
    js/dist/blank.js: { minified: true }
  drupalSettings:
    ajaxPageState: { libraries: null, theme: null, theme_token: null }
    ajaxTrustedUrl: {}
  dependencies:
    - core/drupalSettings

# Internal. On the pages that have frames, or morph.
partials:
  css:
    base:
      css/frame.css: {}

# Internal.
view_frame:
  js:
    js/dist/view-frame.js: { minified: true }
  dependencies:
    - core/drupal
