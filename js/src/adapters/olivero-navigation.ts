import { endListenersWithPage } from './support/page-listeners.ts';

endListenersWithPage('oliveroNavigation');
endListenersWithPage('automaticMobileNav');
