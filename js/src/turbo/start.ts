import { endImportGuard } from './import-guard.ts';
import { type FrameElement, session } from '@hotwired/turbo';
import { submissionIsPlanned } from '../forms/scripted.ts';
import { unshadowed } from '../support/dom.ts';
import { isOptedIn } from '../support/opting-in.ts';
import { fillStandIn } from './global.ts';

// Turbo starts as it is imported. This file stops and mends its parts right afterwards.

endImportGuard();
fillStandIn();

// Turbo's own visit changes the head before anyone may object, awaits no
// script, and keeps clones of the live page. So we carry visits out ourselves,
// and stop the parts of Turbo that only serve its own. The build empties the rest of them.
for (const part of [
  'formLinkClickObserver',
  'formSubmitObserver',
  'history',
  'linkClickObserver',
] as const) {
  session[part].stop();
}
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

session.elementIsNavigatable = isOptedIn;

/** What the controllers of all frames inherit from. */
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
