import { setTimeout as pause } from 'node:timers/promises';
import type { Device, Navigation, Spot, Visitor } from './visitor.ts';

export const computer: Device = {
  args: [
    '--window-size=1280,900',
    // Headless Chromium says that it has no mouse.
    '--blink-settings=primaryHoverType=2,availableHoverTypes=2,primaryPointerType=4,availablePointerTypes=4',
  ],
};

/** Moves the pointer off the links. */
export function moveAway(visitor: Visitor): Promise<unknown> {
  return visitor.session().send('Input.dispatchMouseEvent', { type: 'mouseMoved', x: 1, y: 500 });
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
