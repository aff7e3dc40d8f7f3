import { settleProperties } from '../effects/properties.ts';
import { lasting } from './owners.ts';
import { past } from './replay.ts';
import { isLastingFileRunning } from './sources.ts';

/** Lasting scripts that are on their way. Each gets all that has changed when it has run. */
export const due = new Set<HTMLScriptElement>();

/** The `load` event of the last lasting script, unless page code has run since. */
let lastingEnd: WeakRef<Event> | undefined;

export function afterLastingScript(load: Event, isSites: boolean): void {
  settleProperties(lasting, false, isSites);
  lastingEnd = new WeakRef(load);
}

/** If so, the properties need not be compared again before the next script. */
export function hasLastingScriptJustEnded(): boolean {
  return !!lastingEnd?.deref()?.eventPhase;
}

/** Call it after page code, so that no lasting script that is due gets that code's changes. */
export function afterPageCode(): void {
  lastingEnd = undefined;
  if ([...due].some(({ src }) => src) && !isLastingFileRunning()) settleProperties();
}

let isQueued = false;

/** As afterPageCode(), for page code that is still running. */
export function duringPageCode(): void {
  lastingEnd = undefined;
  if (isQueued || !due.size || past) return;
  isQueued = true;
  queueMicrotask(() => {
    isQueued = false;
    afterPageCode();
  });
}
