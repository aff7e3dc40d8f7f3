import { writeToTab } from '../support/tab-storage.ts';
import { adapt, attempt } from './support/adapt.ts';
import { on, onLeave } from './support/events.ts';

adapt(
  () => 'process' in htmx,
  () => {
    // htmx looks through the first body only, and core's behaviour skips the document.
    Drupal.behaviors.refreshlessHtmx = {
      attach(context: Node) {
        if (context === document && document.readyState === 'complete')
          attempt(() => {
            htmx.process(document.body);
          });
      },
    };
  },
);

adapt(
  () => 'process' in htmx,
  () => {
    // htmx sets `onpopstate` once for a document, and the scope takes that for a page script's doing.
    const isHtmxs = (handler: unknown): boolean => String(handler).includes('htmx');
    let restore: typeof window.onpopstate = null;
    on('before-render', () => {
      if (isHtmxs(window.onpopstate)) restore = window.onpopstate;
    });
    addEventListener('popstate', (event) => {
      const isHtmxsEntry = !!(event.state as { htmx?: boolean } | null)?.htmx;
      if (isHtmxsEntry && !isHtmxs(window.onpopstate)) restore?.call(window, event);
    });

    // htmx saves the page for Back under the last path that it has seen.
    const pathKey = 'htmx-current-path-for-history';
    on('load', () => {
      writeToTab(pathKey, location.pathname + location.search);
    });
    onLeave(() => {
      const path = sessionStorage.getItem(pathKey);
      return () => {
        writeToTab(pathKey, path);
      };
    });
  },
);
