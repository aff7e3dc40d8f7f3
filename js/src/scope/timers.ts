import { callBack, caller } from './caller.ts';
import { activity } from './census.ts';
import { afterPageCode } from './due-scripts.ts';
import { hook } from './hook.ts';
import { departed, type Owner, redoAll, type Undo } from './owners.ts';

interface Timer {
  owner: Owner;
  /** The browser's ID. Once the page has woken, it is another than the script knows. */
  id: unknown;
  /** When a timeout is due. */
  due?: number;
  /** Code in a string, which does not tell when it has run. */
  isText: boolean;
  start: (delay?: number) => unknown;
}

const { performance } = window;

/** Tracks the timers that share one series of IDs. */
function trackSeries(starters: string[], cancellers: string[]): Undo {
  /** By the ID that the script was given. */
  const pending = new Map<unknown, Timer>();
  const cancel = Reflect.get(window, cancellers[0] ?? '') as (id: unknown) => void;

  for (const name of starters) {
    const isInterval = name === 'setInterval';
    hook(window, name, (call, [callback, ...rest]) => {
      const owner = caller(callback);
      if (owner === departed) return 0;
      const tracked =
        typeof callback === 'function' && !owner.lasts
          ? function (this: unknown, ...args: unknown[]): void {
              if (!isInterval) pending.delete(id);
              callBack(owner, (): unknown => Reflect.apply(callback, this, args));
              afterPageCode();
            }
          : callback;
      const start = (delay?: number): unknown =>
        call(delay === undefined ? [tracked, ...rest] : [tracked, delay, ...rest.slice(1)]);
      const id = owner.lasts ? call() : start();
      activity.acts++;
      if (isInterval) activity.intervals.add(id);
      const due = name === 'setTimeout' ? performance.now() + (Number(rest[0]) || 0) : undefined;
      if (!owner.lasts) pending.set(id, { owner, id, due, start, isText: tracked === callback });
      return id;
    });
  }
  for (const name of cancellers) {
    hook(window, name, (call, [id]) => {
      const timer = pending.get(id);
      pending.delete(id);
      if (id) activity.acts++;
      if (starters.length > 1) activity.intervals.delete(id);
      return timer ? call([timer.id]) : call();
    });
  }

  return () => {
    const paused = [...pending].filter(([, { owner }]) => !owner.lasts);
    pending.clear();
    return redoAll(
      paused.map(([id, timer]) => {
        cancel(timer.id);
        const wasInterval = starters.length > 1 && activity.intervals.delete(id);
        const delay = timer.due && timer.due - performance.now();
        return () => {
          if (timer.isText && Number(delay) < 0) return;
          if (wasInterval) activity.intervals.add(id);
          const due = delay === undefined ? delay : performance.now() + delay;
          pending.set(id, { ...timer, id: timer.start(delay), due });
        };
      }),
    );
  };
}

export function trackTimers(): Undo {
  const undos = [
    trackSeries(['setTimeout', 'setInterval'], ['clearTimeout', 'clearInterval']),
    trackSeries(['requestAnimationFrame'], ['cancelAnimationFrame']),
    trackSeries(['requestIdleCallback'], ['cancelIdleCallback']),
  ];
  return () => redoAll(undos.map((undo) => undo()));
}
