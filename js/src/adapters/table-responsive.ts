import { adapt } from './support/adapt.ts';
import { keepListWithPage } from './support/events.ts';
import { endListenersWithPage } from './support/page-listeners.ts';

endListenersWithPage('tableResponsive');
adapt(
  () => Drupal.TableResponsive.tables,
  () => {
    keepListWithPage(() => Drupal.TableResponsive.tables);
  },
);
