import { belongsToBrowser } from '../network/browser-urls.ts';
import { unshadowed } from '../support/dom.ts';
import { isFormOptedIn, isOptedIn } from '../support/opting-in.ts';
import { start } from '../support/start.ts';
import { isSamePageAnchor, parseUrl, staysInTab } from '../support/url.ts';

/** Whether a link or form is ours to handle, given its own target. */
export function isOurs(
  element: Element,
  target: string | null,
  submitter?: Element | null,
): boolean {
  const { started, enabled } = start.turbo.session;
  return (
    started &&
    enabled &&
    staysInTab(target) &&
    (element instanceof HTMLFormElement ? isFormOptedIn(element, submitter) : isOptedIn(element))
  );
}

/** Whether a click does something to the element, and so may never reach a link around it. */
function actsOnClick(element: Element): boolean {
  if (element.matches('button,[type=submit i],[type=image i],[type=reset i]')) {
    const { form, type } = element as HTMLButtonElement;
    return (!!form && type !== 'button') || element.matches('[popovertarget],[commandfor]');
  }
  return (
    element.matches('input:not([type=button i]),select,textarea,summary,[controls]') ||
    (element instanceof HTMLLabelElement && !!element.control) ||
    !!(element as Partial<HTMLElement>).isContentEditable
  );
}

/** The link that an event is meant for, in a shadow tree or an SVG too. */
export function linkOf(event: Event): Element | undefined {
  const path = event
    .composedPath()
    .filter((node) => node instanceof Element)
    .map(unshadowed);
  // The link is looked for first: this runs for each element that the pointer
  // crosses, and few are in one.
  const depth = path.findIndex((element) => element.matches(':is(a,area)[*|href]'));
  return depth < 0 || path.slice(0, depth).some(actsOnClick) ? undefined : path[depth];
}

/** Drupal names the media type in its links to files. */
const browsersLink =
  '[download],[type*="/"]:not([type*=html i]),[ping],[referrerpolicy],[rel~=noreferrer i],.use-ajax';

/** Where a link leads, if following it is up to us. */
export function destinationOf(link: Element): URL | undefined {
  const url = parseUrl(link.getAttribute('href') ?? link.getAttribute('xlink:href') ?? '');
  const isPlain = !link.matches(browsersLink) && !(link as Partial<HTMLElement>).isContentEditable;
  return url &&
    isPlain &&
    isOurs(link, link.getAttribute('target')) &&
    !isSamePageAnchor(url) &&
    !belongsToBrowser(url)
    ? url
    : undefined;
}

/** Whether a press is made with a button or a key that opens a link elsewhere. */
export function asksForAnotherTab({ button, ctrlKey, metaKey, shiftKey }: MouseEvent): boolean {
  return !!button || ctrlKey || metaKey || shiftKey;
}
