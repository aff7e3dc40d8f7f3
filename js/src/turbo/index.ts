import { endImportGuard } from './import-guard.ts';
import { session, visit } from '@hotwired/turbo';

export type { FetchRequest, FetchResponse } from '@hotwired/turbo';

endImportGuard();

/**
 * Becomes Turbo's adapter, the seam through which native apps take its visits.
 *
 * Turbo's own visit changes the head before anyone may object, awaits no
 * script, and keeps clones of the live page. So we carry visits out ourselves,
 * and stop the parts of Turbo that only serve its own.
 */
export function takeOverVisits(navigate: (url: URL, action: 'advance' | 'replace') => void): void {
  for (const part of [
    'cacheObserver',
    'formLinkClickObserver',
    'formSubmitObserver',
    'history',
    'linkClickObserver',
    'linkPrefetchObserver',
    'pageObserver',
    'preloader',
    'scrollObserver',
  ] as const) {
    session[part].stop();
  }
  session.preloader.preloadOnLoadLinksForView = () => undefined;
  session.adapter.linkPrefetchingIsEnabledForLocation = () => false;
  session.adapter.visitProposedToLocation = (url, { action }) => {
    navigate(url, action === 'replace' ? action : 'advance');
  };
}

/** Starts a visit, unless a `turbo:before-visit` listener cancels it. */
export function proposeVisit(url: URL, action?: string): void {
  visit(url, { action });
}

/** Whether `data-turbo` and Turbo's own switches leave an element to us. */
export function turboAllows(element: Element): boolean {
  return session.started && session.enabled && session.elementIsNavigatable(element);
}
