import { createFade } from './fade.ts';
import { watchFullLoads } from './full-loads.ts';
import { emit, isOutOfView, root, setState, state } from './state.ts';
import { createViewTransition } from './view-transition.ts';

/** How long a page may stay hidden. A browser gives a view transition 4 s. */
const failsafeDelay = 3500;

const wantsViewTransition = drupalSettings.refreshlessTransitions?.method === 'view_transition';
const transition =
  wantsViewTransition && 'startViewTransition' in document ? createViewTransition() : createFade();
const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');

let failsafe: number | undefined;
/** The latest change of state. An earlier one that ends late has been overtaken. */
let change: Promise<unknown> = Promise.resolve();
let expectsHidden = false;
/** Whether the browser has animated this navigation itself, as it does for a swipe. */
let browserHasAnimated = false;

async function go(
  from: 'hiding' | 'revealing',
  to: 'hidden' | 'revealed',
  run: () => Promise<unknown>,
): Promise<void> {
  setState(from);
  const own = (change = run());
  await own;
  if (change === own) setState(to);
}

function hide(): void {
  if (isOutOfView() || reducedMotion.matches || browserHasAnimated) return;
  failsafe = setTimeout(() => {
    emit('transition-failsafe');
    reveal();
  }, failsafeDelay);
  void go('hiding', 'hidden', () => transition.hide());
}

function reveal(): void {
  clearTimeout(failsafe);
  if (isOutOfView()) void go('revealing', 'revealed', () => transition.reveal());
}

setState('initial');
watchFullLoads();

// The direction attribute is on the root from a navigation's start to its end, page or no page.
new MutationObserver(() => {
  const direction = root.dataset.turboVisitDirection;
  // The engine keeps a page's listeners from the `popstate` that leaves it, but this runs while that
  // is the current event. Not every browser that swipes has the `navigate` event.
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  const { event } = window;
  browserHasAnimated = event instanceof PopStateEvent && event.hasUAVisualTransition;
  if (!direction || browserHasAnimated) reveal();
  // A visit that goes nowhere may turn out to be a refresh in place.
  else if (transition.startsEarly && direction !== 'none') hide();
}).observe(root, { attributeFilter: ['data-turbo-visit-direction'] });

addEventListener('refreshless:before-render', ({ detail }) => {
  void detail.delay(async (resolve) => {
    // Back can get here at once, before the observer above has seen how the navigation began.
    await Promise.resolve();
    if (!detail.isFreshReplacingPreview && detail.renderMethod === 'replace') hide();
    expectsHidden = isOutOfView();
    resolve(expectsHidden && change);
  });
});

addEventListener('refreshless:render', () => {
  if (expectsHidden && state() !== 'hidden')
    emit('transition-state-error', { expected: 'hidden', actual: state() });
  reveal();
});

addEventListener('pageshow', reveal);
