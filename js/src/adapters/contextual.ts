import { onLeave } from './support/events.ts';

// Edit mode would count and unlock the links of every earlier page.
onLeave(() => {
  Drupal.contextual.instances.length = 0;
});
