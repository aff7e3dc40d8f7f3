import { aroundAttach } from './behaviors.ts';
import { onLeave } from './events.ts';

type Method = (this: unknown, ...args: unknown[]) => unknown;

function outlivesPage(target: unknown): boolean {
  return target === window || target === document || target instanceof MediaQueryList;
}

/** Tells `notice` of each call of a method, until the result is called. */
function spy(
  owner: object,
  name: string,
  notice: (self: unknown, args: unknown[], call: () => unknown) => unknown,
): () => void {
  const original = Reflect.get(owner, name) as Method;
  Reflect.set(owner, name, function (this: unknown, ...args: unknown[]) {
    return notice(this, args, () => original.apply(this, args));
  });
  return () => Reflect.set(owner, name, original);
}

/**
 * Removes, when a page is left, the global listeners and observers that a behaviour
 * added. They would act on that page's elements, and keep all of it in memory.
 */
export function endListenersWithPage(behavior: string): void {
  const removals: (() => void)[] = [];
  onLeave(() => {
    for (const remove of removals.splice(0)) remove();
  });

  aroundAttach(behavior, (attach) => {
    // jQuery has one native listener for all of its handlers, and manages it.
    let inJQuery = false;
    const restores = [
      spy(EventTarget.prototype, 'addEventListener', (target = window, args, call) => {
        if (!inJQuery && outlivesPage(target)) {
          removals.push(() => {
            (target as EventTarget).removeEventListener(...(args as [string, EventListener]));
          });
        }
        return call();
      }),
      spy(ResizeObserver.prototype, 'observe', (observer, _, call) => {
        removals.push(() => {
          (observer as ResizeObserver).disconnect();
        });
        return call();
      }),
      spy(MediaQueryList.prototype, 'addListener', (target, [listener], call) => {
        removals.push(() => {
          (target as EventTarget).removeEventListener('change', listener as EventListener);
        });
        return call();
      }),
    ];
    try {
      if ('jQuery' in window) {
        restores.push(
          spy(jQuery.event, 'add', (_, [target, types, handler, , selector], call) => {
            if (outlivesPage(target))
              removals.push(() => {
                jQuery.event.remove(target, types as string, handler, selector);
              });
            inJQuery = true;
            call();
            inJQuery = false;
          }),
        );
      }
      attach();
    } finally {
      for (const restore of restores) restore();
    }
  });
}
