try{!function(){"use strict";Drupal.RefreshLess??={visit(e,c){window.Turbo?.visit?window.Turbo.visit(e,c):function(e,c){"advance"===c?location.assign(e):location.replace(e)}(e,"replace"===c?.action?"replace":"advance")},preload:()=>Promise.resolve(!1)}}()}catch(e){console.error("RefreshLess:",e)}
//# sourceMappingURL=api.js.map
