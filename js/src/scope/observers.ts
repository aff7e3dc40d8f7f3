import { caller, imposedOwner } from './caller.ts';
import { hook } from './hook.ts';
import type { Owner, Undo } from './owners.ts';

interface Observer {
  disconnect(): void;
}

export function trackObservers(): Undo {
  const watching = new Map<Observer, Owner>();
  /** An observer belongs to whoever starts it, so a hundred images cost one stack trace. */
  const lastingObservers = new WeakSet<Observer>();

  for (const { prototype } of [
    MutationObserver,
    ResizeObserver,
    IntersectionObserver,
    PerformanceObserver,
  ]) {
    hook(prototype, 'observe', (call, _, self) => {
      const observer = self as Observer;
      if (!watching.has(observer) && !lastingObservers.has(observer)) {
        const owner = imposedOwner() ?? caller();
        if (owner.lasts) lastingObservers.add(observer);
        else watching.set(observer, owner);
      }
      return call();
    });
    hook(prototype, 'disconnect', (call, _, self) => {
      watching.delete(self as Observer);
      return call();
    });
  }

  return () => {
    for (const [observer, { lasts }] of watching) {
      if (lasts) lastingObservers.add(observer);
      else observer.disconnect();
    }
    watching.clear();
  };
}
