import { lasting } from './owners.ts';
import { callSitesListener } from './page-builders.ts';
import { settleProperties } from './properties.ts';

// The globals that a lasting script makes in a behaviour, or in a listener for one of our events,
// are its own. Its other callbacks can be too frequent to compare the objects around each.

const wrappers = new WeakMap<object, EventListener>();

let depth = 0;

export function isInLastingCallback(): boolean {
  return depth > 0;
}

export function keepChanges<Result>(work: () => Result): Result {
  if (!depth++) settleProperties();
  try {
    return work();
  } finally {
    if (!--depth) settleProperties(lasting, true);
  }
}

/** The function that stands in for a listener, if there is one. */
export function findWrapper(listener: unknown): EventListener | undefined {
  return wrappers.get(listener as object);
}

export function keepingItsChanges(listener: unknown): unknown {
  if (typeof listener !== 'function') return listener;
  const wrapper =
    wrappers.get(listener) ??
    function (this: unknown, event: Event): void {
      callSitesListener(event.type, () => {
        keepChanges((): unknown => listener.call(this, event));
      });
    };
  wrappers.set(listener, wrapper);
  return wrapper;
}
