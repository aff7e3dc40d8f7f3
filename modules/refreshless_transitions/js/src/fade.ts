import { root, type Transition } from './state.ts';

/** The state attribute drives the overlay's CSS, so this only waits for it. */
export function createFade(): Transition {
  const overlay = document.createElement('div');
  overlay.className = 'refreshless-page-transition-overlay';
  // Outside the body, which each page replaces.
  root.append(overlay);

  const finished = (): Promise<unknown> =>
    Promise.allSettled(overlay.getAnimations().map((animation) => animation.finished));
  return { startsEarly: true, hide: finished, reveal: finished };
}
