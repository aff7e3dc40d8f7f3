import { emit, emitTurbo } from '../events/emit.ts';
import { submissionIsPlanned } from '../forms/scripted.ts';
import { staysInTab } from '../forms/setting.ts';
import { listenLast, unshadowed } from '../support/dom.ts';
import { isSamePageAnchor, parseUrl } from '../support/url.ts';
import { proposeVisit, turboAllows } from '../turbo/index.ts';
import { belongsToBrowser } from './browser-urls.ts';

/** Whether a link or form is ours to handle, given its own target. */
export function isOurs(
  element: Element,
  target: string | null,
  submitter?: Element | null,
): boolean {
  return staysInTab(target) && turboAllows(element, submitter);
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
  // The link first: this runs for each element that the pointer crosses, and few are in one.
  const depth = path.findIndex((element) => element.matches(':is(a,area)[*|href]'));
  return depth < 0 || path.slice(0, depth).some(actsOnClick) ? undefined : path[depth];
}

/** Where a link leads, if following it is up to us. */
export function destinationOf(link: Element): URL | undefined {
  const url = parseUrl(link.getAttribute('href') ?? link.getAttribute('xlink:href') ?? '');
  const isPlain =
    !link.matches('[download],[ping],[referrerpolicy],[rel~=noreferrer i],.use-ajax') &&
    !(link as Partial<HTMLElement>).isContentEditable;
  return url &&
    isPlain &&
    isOurs(link, link.getAttribute('target')) &&
    !isSamePageAnchor(url) &&
    !belongsToBrowser(url)
    ? url
    : undefined;
}

export function watchLinks(): void {
  listenLast('click', (event) => {
    if (
      event.defaultPrevented ||
      // A script's click that is no mouse event follows no link, and one that cannot be
      // cancelled is followed by the browser whatever we do.
      !(event instanceof MouseEvent && event.cancelable) ||
      submissionIsPlanned() ||
      event.button ||
      event.altKey ||
      event.ctrlKey ||
      event.metaKey ||
      event.shiftKey
    )
      return;
    const link = linkOf(event);
    const url = link && destinationOf(link);
    if (!url) return;

    const options = { target: link, cancelable: true };
    if (
      emitTurbo('click', { url: url.href, originalEvent: event }, options) &&
      emit('click', { url: new URL(url), originalEvent: event }, options)
    ) {
      event.preventDefault();
      proposeVisit(url, link);
    }
  });
}
