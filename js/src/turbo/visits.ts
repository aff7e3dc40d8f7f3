import { type RefreshWish, session, visit } from '@hotwired/turbo';
import { unshadowed } from '../support/dom.ts';

export type { RefreshWish };

/** A visit that a link, a script or a stream asks for. */
export interface Proposal {
  url: URL;
  action?: 'advance' | 'replace';
  link?: Element;
  refresh?: RefreshWish;
}

/** Becomes Turbo's adapter, the seam through which native apps take its visits. */
export function takeOverVisits(
  navigate: (proposal: Proposal) => void,
  clearCache: () => void,
): void {
  session.adapter.visitProposedToLocation = (url, { action, link, refresh }) => {
    navigate({
      url,
      action: action === 'replace' || action === 'advance' ? action : undefined,
      link,
      refresh,
    });
  };
  session.clearCache = clearCache;
}

/** Starts a link's visit, unless a `turbo:before-visit` listener cancels it. */
export function proposeVisit(url: URL, link: Element): void {
  visit(url, { action: link.getAttribute('data-turbo-action'), link });
}

/** Whether `data-turbo` and Turbo's own switches leave an element to us. */
export function turboAllows(element: Element, submitter?: Element | null): boolean {
  return (
    session.started &&
    session.enabled &&
    (element instanceof HTMLFormElement
      ? session.submissionIsNavigatable(unshadowed(element), submitter)
      : session.elementIsNavigatable(element))
  );
}
