import type { Incident } from '../support/page-scope.ts';
import { caller } from './caller.ts';
import { hook } from './hook.ts';
import { pageNumber } from './owners.ts';
import { runningScript } from './sources.ts';

// What can be neither undone nor repeated. page/unrepeatable.ts draws the conclusions.

export function watchIncidents(onError: (event: ErrorEvent) => void): Incident[] {
  const incidents: Incident[] = [];

  // On later pages, scripts/watch-run.ts sees these two.
  for (const name of ['write', 'writeln']) {
    hook(Document.prototype, name, (call, _, self) => {
      const script = runningScript();
      const { lasts, file } = caller();
      if (self === document && script && !script.async && !lasts && !pageNumber())
        incidents.push({ kind: 'writes', script, file });
      return call();
    });
  }
  // Added before any site's listener, so that `onError` can keep an error from those.
  addEventListener('error', (event) => {
    onError(event);
    const { message } = event;
    const script = runningScript();
    if (script && !pageNumber()) incidents.push({ kind: 'throws', script, file: '', message });
  });
  return incidents;
}
