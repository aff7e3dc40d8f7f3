import { setTimeout as pause } from 'node:timers/promises';
import type { Device, Navigation, Spot, Visitor } from './visitor.ts';

export const computer: Device = {
  args: [
    '--window-size=1280,900',
    // Headless Chromium says that it has no mouse.
    '--blink-settings=primaryHoverType=2,availableHoverTypes=2,primaryPointerType=4,availablePointerTypes=4',
  ],
};

/** A place that has no link. */
const margin = { x: 1, y: 500 };

/** In pixels for each frame, which makes about 600 a second. */
const speed = 10;
const frameTime = 16;

/** Moves the pointer off the links. */
export function moveAway(visitor: Visitor): Promise<unknown> {
  return visitor.session().send('Input.dispatchMouseEvent', { type: 'mouseMoved', ...margin });
}

/**
 * Takes the pointer from the margin to a link, in straight lines over three other links in view.
 * It stops for `hesitation` milliseconds on the last of these.
 */
export async function wander(visitor: Visitor, to: Spot, hesitation: number): Promise<void> {
  const others = (await visitor.linksInView()).filter(({ path }) => path !== to.path);
  const crossed = [1, 2, 3].flatMap((part) => others[Math.floor((others.length * part) / 4)] ?? []);
  let from = margin;
  for (const stop of [...crossed, to]) {
    const steps = Math.ceil(Math.hypot(stop.x - from.x, stop.y - from.y) / speed);
    for (let step = 1; step <= steps; step++) {
      const at = (axis: 'x' | 'y'): number =>
        from[axis] + ((stop[axis] - from[axis]) * step) / steps;
      const move = { type: 'mouseMoved', x: at('x'), y: at('y') } as const;
      await Promise.all([
        visitor.session().send('Input.dispatchMouseEvent', move),
        pause(frameTime),
      ]);
    }
    if (stop === crossed.at(-1)) await pause(hesitation);
    from = stop;
  }
}

/** Rests the pointer on a link for `hover` milliseconds, clicks, and moves it off the links. */
export async function click(visitor: Visitor, spot: Spot, hover: number): Promise<Navigation> {
  const mouse = (
    type: 'mouseMoved' | 'mousePressed' | 'mouseReleased',
    { x, y }: { x: number; y: number },
  ): Promise<unknown> =>
    visitor.session().send('Input.dispatchMouseEvent', {
      type,
      x,
      y,
      ...(type !== 'mouseMoved' && { button: 'left', clickCount: 1 }),
    });

  const navigation = await visitor.timed(spot.path, async () => {
    const moved = mouse('mouseMoved', spot);
    if (hover) await moved.then(() => pause(hover));
    await Promise.all([moved, mouse('mousePressed', spot), mouse('mouseReleased', spot)]);
  });
  await moveAway(visitor);
  return navigation;
}
