try{!function(){"use strict";Drupal.RefreshLess??={visit(e,a){window.Turbo?.visit?window.Turbo.visit(e,a):((e,a)=>{"advance"===a?location.assign(e):location.replace(e)})(e,"replace"===a?.action?"replace":"advance")},preload:()=>Promise.resolve(!1)}}()}catch(e){console.error("RefreshLess:",e)}
//# sourceMappingURL=api.js.map
