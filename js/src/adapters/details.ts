import { adapt } from './support/adapt.ts';
import { keepListWithPage, onNewBody } from './support/events.ts';

// Core opens the details around a link's target from a handler on the first body.
const type = 'formFragmentLinkClickOrHashChange';
const findHandler = (): unknown => jQuery._data(document.body, 'events')?.[type]?.at(-1)?.handler;

adapt(findHandler, () => {
  const handler = findHandler();
  onNewBody(() => {
    // A body that has woken has the handler still.
    jQuery.event.remove(document.body, `${type}.details`, handler);
    jQuery(document.body).on(`${type}.details`, handler);
  });
});

adapt(
  () => Drupal.DetailsSummarizedContent.instances,
  () => {
    // Nothing reads this list, which keeps each page in memory.
    keepListWithPage(() => Drupal.DetailsSummarizedContent.instances);
  },
);
