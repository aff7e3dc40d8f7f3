!function(){"use strict";Drupal.RefreshLess??={visit(i,s){window.Turbo?window.Turbo.visit(i,s):location["replace"===s?.action?"replace":"assign"](i)}}}();
