import { principal } from '../judging/caller.ts';
import { type Owner, type Redo, redoAll, type Undo } from '../judging/owners.ts';
import { onCall } from '../judging/replay.ts';
import type { JQuery } from '../recording/jquery-types.ts';
import { outlivesPage } from '../recording/look-ups.ts';
import { lastingLibraries } from '../recording/stocks.ts';

/** The elements with animations in their queues, whose callbacks may start further ones. */
const animated = new Map<unknown, Owner>();

onCall('queue', (call, _, self) => {
  const owner = principal();
  if (!owner.lasts)
    for (const element of Array.from(self as unknown[])) animated.set(element, owner);
  return call();
});

/** An animation that was stopped would leave its widget half way, and never call it back. */
function pause(jQuery: JQuery, element: unknown, owner: Owner): Redo {
  const { timers = [] } = jQuery;
  const running = timers.filter(({ elem }) => elem === element);
  timers.splice(0, Infinity, ...timers.filter(({ elem }) => elem !== element));
  const steps = [...jQuery.queue(element)];
  jQuery.queue(element, 'fx', []);
  return () => {
    animated.set(element, owner);
    jQuery.queue(element, 'fx', steps);
    for (const animation of running) jQuery.fx.timer(animation);
    // The queue was waiting in a delay().
    if (steps.length && !running.length)
      queueMicrotask(() => {
        jQuery.dequeue(element);
      });
  };
}

export const pauseAnimations: Undo = () => {
  const { jQuery } = lastingLibraries;
  const redos: Redo[] = [];
  for (const [element, owner] of animated) {
    if (owner.lasts || !jQuery) continue;
    if (outlivesPage(element)) jQuery(element).stop?.(true);
    else redos.push(pause(jQuery, element, owner));
  }
  animated.clear();
  return redoAll(redos);
};
