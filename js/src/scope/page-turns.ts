import type { PageScope, PausedScope } from '../support/page-scope.ts';
import { beginCustomElements } from './custom-elements.ts';
import { checkEmbeds } from './embeds.ts';
import { beginHead } from './head.ts';
import { dropLeftoverStyles } from './leftover-styles.ts';
import { endOwners, pageOwner, type Redo, redoAll, type Undo, wakeOwners } from './owners.ts';
import { undoPageBuilders } from './page-builders.ts';
import { promote } from './promotion.ts';
import { takeStock, undoProperties } from './properties.ts';
import { settleQueues, trackersOfLastingScripts, undoQueues } from './queues.ts';
import { undoRegistrations } from './registrations.ts';
import { dropLeftoverMarks } from './root.ts';
import { promoted, seen, undoSources } from './sources.ts';

// The scope's part as one page gives way to another. A page that is left is undone in a way that
// can be redone, so that nothing of it is in effect while it is set aside.

/** What adapters have asked for as the page now shown is left. */
export const adapters: Record<'onWake' | 'onDrop', Redo[]> = { onWake: [], onDrop: [] };

export function beginPage(): void {
  beginHead();
  beginCustomElements();
  if (seen.pageScript) takeStock();
}

export function endPage(
  scope: PageScope,
  undos: Undo[],
  isSpared: (object: object, key: string) => boolean,
): PausedScope {
  if (seen.pageScript) settleQueues(pageOwner());
  for (const tracker of trackersOfLastingScripts()) promote(tracker, 'tracks');
  checkEmbeds();
  // Properties go last: the other undos may call page scripts, which may set more.
  const redos = [
    ...[...undos, undoRegistrations, undoSources, undoPageBuilders].map((undo) => undo()),
    undoProperties(isSpared),
    undoQueues(),
  ];
  const owners = endOwners();
  const { awaitsEnd } = scope;
  scope.readyState = undefined;
  scope.awaitsReady = scope.awaitsEnd = false;

  return {
    // A file that has come to last since would be at work twice.
    canResume: () => !owners.some(({ file }) => promoted.has(file)),
    resume() {
      dropLeftoverMarks();
      void dropLeftoverStyles();
      wakeOwners(owners);
      redoAll(redos.toReversed())();
      scope.awaitsEnd = awaitsEnd;
    },
    wakeAdapters: redoAll(adapters.onWake.splice(0)),
    drop: redoAll(adapters.onDrop.splice(0)),
  };
}
