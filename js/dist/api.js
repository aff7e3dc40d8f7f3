!function(){"use strict";Drupal.RefreshLess??={visit(e,i){window.Turbo?window.Turbo.visit(e,i):location["replace"===i?.action?"replace":"assign"](e)},preload:()=>Promise.resolve(!1)}}();
