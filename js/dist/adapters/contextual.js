!function(){"use strict";var e;e=()=>{Drupal.contextual.instances.length=0},function(e,t){addEventListener("refreshless:detach",e=>{t(e.detail)})}(0,({trigger:t})=>{"unload"===t&&e()})}();
