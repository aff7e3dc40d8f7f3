import { onLeave } from './support/events.ts';
import { endListenersWithPage } from './support/page-listeners.ts';

endListenersWithPage('tableResponsive');
onLeave(() => {
  Drupal.TableResponsive.tables.length = 0;
});
