import { lasting } from './owners.ts';
import { settleProperties } from './properties.ts';

// A listener for one of our events is a lasting script's, and so are the globals that it makes.

const wrappers = new WeakMap<object, EventListener>();

let depth = 0;

export function isInLastingListener(): boolean {
  return depth > 0;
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
      if (!depth++) settleProperties();
      try {
        listener.call(this, event);
      } finally {
        if (!--depth) settleProperties(lasting);
      }
    };
  wrappers.set(listener, wrapper);
  return wrapper;
}
