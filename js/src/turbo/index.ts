import { endImportGuard } from './import-guard.ts';
import { config, type FrameElement, session, visit } from '@hotwired/turbo';
import { submissionIsPlanned } from '../forms/scripted.ts';
import { unshadowed } from '../support/dom.ts';
import { documentStamp, type Stamp } from '../page/stamp.ts';
import type { Action, Visit } from '../navigation/visit.ts';

export { fetch } from '@hotwired/turbo';
export type { FetchRequest, FetchResponse } from '@hotwired/turbo';

endImportGuard();

// Turbo's own visit changes the head before anyone may object, awaits no
// script, and keeps clones of the live page. So we carry visits out ourselves,
// and stop the parts of Turbo that only serve its own.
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

function prototypeOf<T>(object: T): T {
  return Object.getPrototypeOf(object) as T;
}

// Each frame has an observer for data-turbo-method, by which anyone who may
// write a link could make its reader send a POST.
prototypeOf(session.linkClickObserver).clickEventIsSignificant = () => false;

const interceptor = prototypeOf(session.frameRedirector.linkInterceptor);
const { clickEventIsSignificant } = interceptor;
interceptor.clickEventIsSignificant = function ({ target, composed }) {
  // Turbo throws on an SVG link, and on a form with a field named `closest`.
  if (target instanceof SVGElement && target.closest('a') instanceof SVGElement) return false;
  const start = composed && target instanceof Element ? unshadowed(target).parentElement : target;
  return clickEventIsSignificant.call(this, {
    target: start && unshadowed(start),
    composed: false,
  });
};

const { elementIsNavigatable } = session;
session.elementIsNavigatable = (element) =>
  elementIsNavigatable.call(session, unshadowed(element)) &&
  !unshadowed(element).closest('[data-refreshless-exclude]');

export const frameController = prototypeOf(
  (document.createElement('turbo-frame') as FrameElement).delegate,
);

// For a frame, Turbo would send a form that a handler has removed, or has sent already.
for (const observer of [frameController, prototypeOf(session.frameRedirector)]) {
  const { willSubmitForm } = observer;
  observer.willSubmitForm = function (form, submitter) {
    return (
      unshadowed(form).isConnected &&
      !submissionIsPlanned() &&
      willSubmitForm.call(this, unshadowed(form), submitter)
    );
  };
}

// A frame that comes into view would move the address, and do so again after Back.
const { elementAppearedInViewport } = frameController;
frameController.elementAppearedInViewport = function (frame) {
  elementAppearedInViewport.call(this, frame);
  this.action = null;
};

/** Becomes Turbo's adapter, the seam through which native apps take its visits. */
export function takeOverVisits(
  navigate: (wish: Pick<Visit, 'url' | 'link' | 'refresh'> & { action?: Action }) => void,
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

/** Negative if there is to be no bar. */
export function progressBarDelay(): number {
  return config.drive.progressBarDelay;
}

/** Turbo's own switches, so that its frames heed them and scripts can change them. */
export function applyOptions({ optedIn }: Stamp['options']): void {
  config.drive.enabled = optedIn ?? config.drive.enabled;
}

applyOptions(documentStamp.options);
config.drive.progressBarDelay = documentStamp.options.progressDelay ?? -1;
if (!documentStamp.options.forms) config.forms.mode = 'off';
