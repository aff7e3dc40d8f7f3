import { caller, imposedOwner, imposeOwner } from './caller.ts';
import { activity } from './census.ts';
import { hook } from './hook.ts';
import { type Owner, redoAll, type Undo } from './owners.ts';

interface Observer {
  observe(...args: unknown[]): void;
  disconnect(): void;
}

/** The arguments of each `observe()` that is in effect, by the first of them. */
type Observations = Map<unknown, unknown[]>;

function observeAgain(observer: Observer, observations: Observations): void {
  for (const args of observations.values()) {
    // The observer has had the buffered entries.
    const { buffered } = args[0] as PerformanceObserverInit;
    observer.observe(...(buffered === true ? [{ ...(args[0] as object), buffered: false }] : args));
  }
}

export function trackObservers(): Undo {
  const watching = new Map<Observer, { owner: Owner; observations: Observations }>();
  /** An observer belongs to whoever starts it, so a hundred images cost one stack trace. */
  const lastingObservers = new WeakSet<Observer>();

  for (const { prototype } of [
    MutationObserver,
    ResizeObserver,
    IntersectionObserver,
    PerformanceObserver,
  ]) {
    hook(prototype, 'observe', (call, args, self) => {
      const observer = self as Observer;
      const result = call();
      if (!watching.has(observer) && !lastingObservers.has(observer)) {
        const owner = imposedOwner() ?? caller();
        if (owner.lasts) lastingObservers.add(observer);
        else watching.set(observer, { owner, observations: new Map() });
      }
      watching.get(observer)?.observations.set(args[0], args);
      activity.acts++;
      return result;
    });
    hook(prototype, 'unobserve', (call, [target], self) => {
      watching.get(self as Observer)?.observations.delete(target);
      activity.acts++;
      return call();
    });
    hook(prototype, 'disconnect', (call, _, self) => {
      watching.delete(self as Observer);
      activity.acts++;
      return call();
    });
  }

  return () => {
    const redos = [...watching].flatMap(([observer, { owner, observations }]) => {
      if (owner.lasts) {
        lastingObservers.add(observer);
        return [];
      }
      observer.disconnect();
      return () => {
        imposeOwner(owner, () => {
          observeAgain(observer, observations);
        });
      };
    });
    watching.clear();
    return redoAll(redos);
  };
}
