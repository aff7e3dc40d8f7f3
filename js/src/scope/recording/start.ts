import type { PageScope } from '../../support/page-scope.ts';
import { hookPlatform, native } from './calls.ts';
import { keepDefinitionsOpen } from './definitions.ts';
import { tally, wrapped } from './hook.ts';
import { journal, tell } from './journal.ts';
import { watchOutsideBody } from './outside-body.ts';
import { callPageCode } from './relays.ts';
import { followParser, meetUnannouncedScripts } from './scripts.ts';
import { keptElements, takeStock, callApart } from './sights.ts';
import { installStandIns } from './stand-ins.ts';

export function startRecording(): PageScope {
  const scope: PageScope = {
    journal,
    tell,
    callBack: callPageCode,
    tally,
    wrapped,
    callApart,
    native,
    nextFile() {
      if (keptElements()) takeStock();
      tell('nextFile');
    },
  };

  // Added before any site's listeners, so that ours can keep an event from those.
  addEventListener('popstate', (event) => scope.onPopState?.(event), true);
  addEventListener('error', (event) => tell('error', [event]));
  meetUnannouncedScripts();
  watchOutsideBody();
  installStandIns();
  hookPlatform();
  keepDefinitionsOpen();
  // Last, since it takes stock of the properties, our hooks among them.
  followParser();
  return scope;
}
