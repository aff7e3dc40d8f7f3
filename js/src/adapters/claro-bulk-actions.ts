import { endListenersWithPage } from './support/page-listeners.ts';

endListenersWithPage('claroTableSelect');
