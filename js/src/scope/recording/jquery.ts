import { hook } from './hook.ts';
import type { JQuery } from './jquery-types.ts';
import { outlivesPage } from './look-ups.ts';
import { relayCallbacks } from './relays.ts';
import { lastingLibraries } from './stocks.ts';

/** Call it after a lasting script. A copy of jQuery that is a page script goes with its page. */
export function hookJQuery(): void {
  const jQuery = window.jQuery as JQuery | undefined;
  if (lastingLibraries.jQuery || !jQuery?.event) return;
  lastingLibraries.jQuery = jQuery;
  for (const verb of ['add', 'remove'])
    hook(jQuery.event, verb, `${verb}Handler`, (pass, [target], _, call) =>
      outlivesPage(target) ? pass() : call(),
    );
  hook(jQuery.fn, 'ready');
  hook(jQuery.fn, 'queue');
  hook(jQuery, 'ajaxPrefilter', undefined, relayCallbacks);
}
