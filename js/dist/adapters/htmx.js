!function(){"use strict";Drupal.behaviors.refreshlessHtmx={attach(e){e===document&&"complete"===document.readyState&&htmx.process(document.body)}}}();
