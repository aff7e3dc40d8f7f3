import { adapt } from './support/adapt.ts';
import { keepListWithPage } from './support/events.ts';

adapt(
  () => Drupal.DropButton.dropbuttons,
  () => {
    // Nothing reads this list, which keeps each page in memory.
    keepListWithPage(() => Drupal.DropButton.dropbuttons);
  },
);
