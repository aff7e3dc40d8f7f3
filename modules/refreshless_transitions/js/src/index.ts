import { createFade } from './fade.ts';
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
  if (isOutOfView() || reducedMotion.matches) return;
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

// The direction attribute is on the root from a navigation's start to its end, page or no page.
new MutationObserver(() => {
  const direction = root.dataset.turboVisitDirection;
  if (!direction) reveal();
  // A visit that goes nowhere may turn out to be a refresh in place.
  else if (transition.startsEarly && direction !== 'none') hide();
}).observe(root, { attributeFilter: ['data-turbo-visit-direction'] });

addEventListener('refreshless:before-render', ({ detail }) => {
  if (!detail.isFreshReplacingPreview && detail.renderMethod === 'replace') hide();
  expectsHidden = isOutOfView();
  if (expectsHidden) void detail.delay((resolve) => change.then(resolve));
});

addEventListener('refreshless:render', () => {
  if (expectsHidden && state() !== 'hidden')
    emit('transition-state-error', { expected: 'hidden', actual: state() });
  reveal();
});

addEventListener('pageshow', reveal);
