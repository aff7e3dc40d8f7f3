import { setTimeout as pause } from 'node:timers/promises';
import type { CDPSession } from 'puppeteer-core';
import type { Device, Navigation, Spot, Visitor } from './visitor.ts';

export const screen = { width: 390, height: 844 };

const pressTime = 80;

/** How many events a swipe is made of. */
const moves = 8;

const slowDown = (session: CDPSession): Promise<unknown> =>
  session.send('Emulation.setCPUThrottlingRate', { rate: 4 });

export const handset: Device = {
  args: [
    `--window-size=${screen.width},${screen.height + 200}`,
    '--blink-settings=primaryHoverType=1,availableHoverTypes=1,primaryPointerType=2,availablePointerTypes=2',
    // Speculation rules act on the links in view only on Android, unless these are switched on.
    '--enable-features=PreloadingEagerViewportHeuristics,NavigationPredictorNewViewportFeatures,NavigationPredictor:random_anchor_sampling_period/1',
    // Chromium scrolls to where it expects the finger next, which depends on timing.
    '--disable-features=ResamplingScrollEvents',
  ],
  prepare: (session) =>
    Promise.all([
      session.send('Emulation.setDeviceMetricsOverride', {
        ...screen,
        deviceScaleFactor: 2,
        mobile: true,
      }),
      session.send('Emulation.setTouchEmulationEnabled', { enabled: true, maxTouchPoints: 5 }),
      slowDown(session),
    ]),
};

/** Fails if the page has lost the emulation, as a new document or a prerendered one might. */
export async function checkHandset(visitor: Visitor): Promise<void> {
  const query = `(hover: none) and (pointer: coarse) and (width: ${screen.width}px) and (height: ${screen.height}px)`;
  if (!(await visitor.evaluate(`matchMedia('${query}').matches && navigator.maxTouchPoints > 0`)))
    throw new Error(`The page does not match ${query}, or has no touch.`);
}

/** Drags the page up by a distance in pixels, or down if that is negative. */
export async function swipe(visitor: Visitor, distance: number): Promise<void> {
  // Input.synthesizeScrollGesture scrolls nothing under touch emulation in headless Chromium.
  const session = visitor.session();
  const at = (share: number): { x: number; y: number }[] => [
    { x: screen.width / 2, y: screen.height * (distance > 0 ? 0.8 : 0.2) - distance * share },
  ];
  // The finger moves at once, so that a busy page does not take it for a long press.
  await Promise.all([
    session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: at(0) }),
    session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: at(1 / moves) }),
  ]);
  for (let move = 2; move <= moves; move++)
    await session.send('Input.dispatchTouchEvent', {
      type: 'touchMove',
      touchPoints: at(move / moves),
    });
  // The finger rests before it lifts. A fling would end at a different place each time.
  await pause(100);
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}

export function tap(visitor: Visitor, { path, x, y }: Spot): Promise<Navigation> {
  const session = visitor.session();
  return visitor.timed(path, async () => {
    // The finger does not wait for a busy page to take note of it.
    await Promise.all([
      session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] }),
      pause(pressTime).then(() =>
        session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] }),
      ),
    ]);
  });
}
