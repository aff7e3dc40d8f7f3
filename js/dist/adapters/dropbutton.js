!function(){"use strict";var t;t=()=>{Drupal.DropButton.dropbuttons.length=0},function(t,e){addEventListener("refreshless:detach",t=>{e(t.detail)})}(0,({trigger:e})=>{"unload"===e&&t()})}();
