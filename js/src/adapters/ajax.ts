import { adapt } from './support/adapt.ts';
import { onNewBody } from './support/events.ts';

adapt(
  () => Drupal.ajax.bindAjaxLinks,
  () => {
    onNewBody(() => {
      // Core only forgets instances whose element had gone before the detach.
      const { instances } = Drupal.ajax;
      instances.forEach((instance, index) => {
        if (!instance?.element || !instance.element.isConnected) instances[index] = null;
      });
      while (instances.at(-1) === null) instances.pop();
      // Core would go on putting errors into the old page's message area.
      delete Drupal.AjaxError.messages;
    });

    // Contextual links call bindAjaxLinks() wherever it exists, also on a page without Ajax.
    const { bindAjaxLinks } = Drupal.ajax;
    Drupal.ajax.bindAjaxLinks = function (...args) {
      if (Object.keys(Drupal.behaviors).includes('AJAX')) bindAjaxLinks.apply(this, args);
    };
  },
);
