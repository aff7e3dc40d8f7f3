import { finishProgress, startProgress } from '../progress/progress-bar.ts';
import { root } from '../support/dom.ts';
import { navigation } from '../support/platform.ts';
import { endLoading } from './loading.ts';

export type Direction = 'forward' | 'back' | 'none';

/** There while we navigate. Turbo also sets `aria-busy`, which a root may not have. */
const directionAttribute = 'data-turbo-visit-direction';

let pending: AbortController | undefined;
/** Stays set if that load ends in a download, of which nothing tells. */
let fullLoadBegun = false;
let shownVisit: AbortSignal | undefined;

export function isNavigating(): boolean {
  return !!pending;
}

export function browserIsNavigating(): boolean {
  return fullLoadBegun;
}

/** Ends a full load that has begun: of the visitor's navigations, the last one wins. */
export function overruleBrowser(): void {
  if (fullLoadBegun) stop();
  fullLoadBegun = false;
}

/** Ends our navigation before. */
export function beginNavigation(direction: Direction): AbortSignal {
  endLoading();
  pending?.abort();
  // It would keep its page in memory.
  shownVisit = undefined;
  pending = new AbortController();
  root.setAttribute(directionAttribute, direction);
  startProgress();
  return pending.signal;
}

export function endNavigation(signal: AbortSignal): void {
  if (pending?.signal !== signal) return;
  pending = undefined;
  root.removeAttribute(directionAttribute);
  finishProgress();
}

/** A visit whose preview is shown has to finish: only another one may end it. */
export function noteVisitIsShown(signal: AbortSignal): void {
  shownVisit = signal;
}

export function stopNavigation(): void {
  const stopped = pending;
  if (!stopped || stopped.signal === shownVisit) return;
  stopped.abort();
  endNavigation(stopped.signal);
}

/** Gives way when the browser starts to load a document. */
export function yieldToBrowser(): void {
  navigation?.addEventListener('navigate', ({ destination, downloadRequest }) => {
    if (destination.sameDocument || downloadRequest !== null) return;
    fullLoadBegun = true;
    stopNavigation();
  });
  addEventListener('pagehide', () => {
    fullLoadBegun = false;
    stopNavigation();
  });
}
