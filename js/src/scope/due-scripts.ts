import { settleProperties } from './properties.ts';
import { isLastingFileRunning } from './sources.ts';

/** Lasting scripts that are on their way. Each gets all that has changed when it has run. */
export const due = new Set<HTMLScriptElement>();

/** Call it after page code, so that no lasting script that is due gets that code's changes. */
export function afterPageCode(): void {
  if ([...due].some(({ src }) => src) && !isLastingFileRunning()) settleProperties();
}

let isQueued = false;

/** As afterPageCode(), for page code that is still running. */
export function duringPageCode(): void {
  if (isQueued || !due.size) return;
  isQueued = true;
  queueMicrotask(() => {
    isQueued = false;
    afterPageCode();
  });
}
