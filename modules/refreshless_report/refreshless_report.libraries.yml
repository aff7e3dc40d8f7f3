# Internal. No browser fetches a script of this type: the main module's start.js
# runs it after the load event.
beacon:
  js:
    js/dist/refreshless_report.js:
      minified: true
      preprocess: false
      weight: -999
      attributes: { type: text/x-refreshless, data-refreshless-bundle: report }
  dependencies:
    - refreshless/refreshless

page:
  css:
    theme:
      css/report.css: {}
