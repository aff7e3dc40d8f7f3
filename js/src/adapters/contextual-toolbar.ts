import { adapt } from './support/adapt.ts';
import { onLeave } from './support/events.ts';
import { endListenersWithPage } from './support/page-listeners.ts';

endListenersWithPage('contextualToolbar');

adapt(
  () => Drupal.contextualToolbar,
  () => {
    // Edit mode keeps the Tab key to one page's links.
    onLeave(() => {
      Drupal.contextualToolbar.model?.tabbingContext?.release();
      Drupal.contextualToolbar.model = null;
    });
  },
);
