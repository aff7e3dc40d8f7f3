import { callBack, caller } from './caller.ts';
import { afterPageCode } from './due-scripts.ts';
import { hook } from './hook.ts';
import { departed, type Owner, type Undo } from './owners.ts';

/** Tracks the timers that share one series of IDs. */
function trackSeries(starters: string[], cancellers: string[]): Undo {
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
              callBack(owner, (): unknown => Reflect.apply(callback, this, args));
              afterPageCode();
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

export function trackTimers(): Undo {
  const undos = [
    trackSeries(['setTimeout', 'setInterval'], ['clearTimeout', 'clearInterval']),
    trackSeries(['requestAnimationFrame'], ['cancelAnimationFrame']),
    trackSeries(['requestIdleCallback'], ['cancelIdleCallback']),
  ];
  return () => {
    for (const undo of undos) undo();
  };
}
