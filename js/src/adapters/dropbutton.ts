import { onLeave } from './support/events.ts';

// Nothing reads this list, which keeps each page in memory.
onLeave(() => {
  Drupal.DropButton.dropbuttons.length = 0;
});
