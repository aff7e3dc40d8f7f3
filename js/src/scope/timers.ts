import { caller } from './caller.ts';
import { hook } from './hook.ts';
import { departed, type Owner, type Undo } from './owners.ts';

/** Tracks the timers that share one series of IDs. `afterCallback` hears of each one that fires. */
function trackSeries(starters: string[], cancellers: string[], afterCallback: () => void): Undo {
  const pending = new Map<unknown, Owner>();
  const cancel = Reflect.get(window, cancellers[0] ?? '') as (id: unknown) => void;

  for (const name of starters) {
    hook(window, name, (call, [callback, ...rest]) => {
      const owner = caller(callback);
      if (owner.lasts) return call();
      if (owner === departed) return 0;
      const tracked =
        typeof callback === 'function'
          ? function (this: unknown, ...args: unknown[]): void {
              if (name !== 'setInterval') pending.delete(id);
              Reflect.apply(callback, this, args);
              afterCallback();
            }
          : callback;
      const id = call([tracked, ...rest]);
      pending.set(id, owner);
      return id;
    });
  }
  for (const name of cancellers) {
    hook(window, name, (call, [id]) => {
      pending.delete(id);
      return call();
    });
  }

  return () => {
    for (const [id, { lasts }] of pending) if (!lasts) cancel(id);
    pending.clear();
  };
}

export function trackTimers(afterCallback: () => void): Undo {
  const undos = [
    trackSeries(['setTimeout', 'setInterval'], ['clearTimeout', 'clearInterval'], afterCallback),
    trackSeries(['requestAnimationFrame'], ['cancelAnimationFrame'], afterCallback),
    trackSeries(['requestIdleCallback'], ['cancelIdleCallback'], afterCallback),
  ];
  return () => {
    for (const undo of undos) undo();
  };
}
