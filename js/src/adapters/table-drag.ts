import { adapt } from './support/adapt.ts';
import { onLeave } from './support/events.ts';
import { endListenersWithPage } from './support/page-listeners.ts';

endListenersWithPage('tableDrag');

adapt(
  () => Drupal.tableDrag,
  () => {
    // Core keeps each table's instance on the constructor, by the table's ID.
    onLeave(() => {
      const own = Object.entries(Drupal.tableDrag).filter(
        ([id]) => id in Object(drupalSettings.tableDrag),
      );
      for (const [id] of own) Reflect.deleteProperty(Drupal.tableDrag, id);
      return () => Object.assign(Drupal.tableDrag, Object.fromEntries(own));
    });
  },
);
