try{!function(){"use strict";Drupal.RefreshLess??={visit(e,o){window.Turbo?.visit?window.Turbo.visit(e,o):function(e,o){"advance"===o?location.assign(e):location.replace(e)}(e,"replace"===o?.action?"replace":"advance")},preload:()=>Promise.resolve(!1)}}()}catch(e){console.error("RefreshLess:",e)}
//# sourceMappingURL=api.js.map
