import { adapt } from './support/adapt.ts';
import { onLeave } from './support/events.ts';
import { endListenersWithPage } from './support/page-listeners.ts';

endListenersWithPage('tableDrag');

adapt(
  () => Drupal.tableDrag,
  () => {
    // Core keeps each table's instance on the constructor, by the table's ID.
    onLeave(() => {
      for (const id of Object.keys(drupalSettings.tableDrag ?? {}))
        Reflect.deleteProperty(Drupal.tableDrag, id);
    });
  },
);
