import { adapt } from './support/adapt.ts';
import { onLeave } from './support/events.ts';

adapt(
  () => 'dialog' in Drupal,
  () => {
    // An open modal would keep scrolling locked, and pull the focus to itself.
    onLeave(() => {
      for (const content of document.querySelectorAll('.ui-dialog > .ui-dialog-content')) {
        if (content.getClientRects().length) Drupal.dialog(content).close();
      }
    });
  },
);
