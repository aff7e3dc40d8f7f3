import { unshadowed } from './dom.ts';
import { start } from './start.ts';

/** As `closest()`, and on through the slots and hosts of shadow trees. */
function closestAround(element: Element, selector: string): Element | null {
  const own = unshadowed(element);
  const outer = own.assignedSlot ?? (own.getRootNode() as Partial<ShadowRoot>).host;
  // A detached link is its own root, and has a `host` that is a string.
  return (
    own.closest(selector) ?? (outer instanceof Element ? closestAround(outer, selector) : null)
  );
}

/** Whether `data-turbo`, or else the site's mode, leaves an element to us. */
export function isOptedIn(element: Element): boolean {
  if (unshadowed(element).closest('[data-refreshless-exclude]')) return false;
  const marked = closestAround(element, '[data-turbo]');
  const wish = marked && unshadowed(marked).getAttribute('data-turbo');
  const isInByDefault = start.turbo.config.drive.enabled || closestAround(element, 'turbo-frame');
  return isInByDefault ? wish !== 'false' : wish === 'true';
}

/** As isOptedIn(), for a form and the button that sends it. */
export function isFormOptedIn(form: HTMLFormElement, submitter?: Element | null): boolean {
  const { mode } = start.turbo.config.forms;
  if (mode === 'off' || (submitter && !isOptedIn(submitter))) return false;
  return mode === 'optin' ? !!unshadowed(form).closest('[data-turbo=true]') : isOptedIn(form);
}
