import { on } from './support/events.ts';
import { endListenersWithPage } from './support/page-listeners.ts';

endListenersWithPage('claroTableSelect');

// Claro counts the checked rows when the window has loaded, which happens once per document.
on('attach', () => {
  for (const actions of document.querySelectorAll('[data-drupal-views-bulk-actions]')) {
    actions
      .closest('form')
      ?.querySelector('[class$=bulk-form]:not(.select-all) [type=checkbox]')
      ?.dispatchEvent(new Event('change'));
  }
});
