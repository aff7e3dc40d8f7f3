import { adapt } from './support/adapt.ts';
import { onLeave } from './support/events.ts';
import { endListenersWithPage } from './support/page-listeners.ts';

endListenersWithPage('tableResponsive');
adapt(
  () => Drupal.TableResponsive.tables,
  () => {
    onLeave(() => {
      Drupal.TableResponsive.tables.length = 0;
    });
  },
);
