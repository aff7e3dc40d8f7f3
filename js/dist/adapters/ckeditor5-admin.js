!function(){"use strict";!function(){const t=Drupal.behaviors.filterStatus;if(!t)return;const{attach:c}=t;t.attach=(a,...n)=>{(t=>{t(document)})(u=>{c.call(t,u??a,...n)})}}()}();
