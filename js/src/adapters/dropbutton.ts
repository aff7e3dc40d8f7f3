import { adapt } from './support/adapt.ts';
import { onLeave } from './support/events.ts';

adapt(
  () => Drupal.DropButton.dropbuttons,
  () => {
    // Nothing reads this list, which keeps each page in memory.
    onLeave(() => {
      Drupal.DropButton.dropbuttons.length = 0;
    });
  },
);
