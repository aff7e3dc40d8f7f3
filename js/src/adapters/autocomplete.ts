import { endListenersWithPage } from './support/page-listeners.ts';

// The widgets of a page that is set aside are not destroyed, since sites add to them.
endListenersWithPage('autocomplete');
