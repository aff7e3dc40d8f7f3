import { emit, emitTurbo } from '../events/emit.ts';
import { listenLast } from '../support/dom.ts';
import { isSamePageAnchor, parseUrl } from '../support/url.ts';
import { proposeVisit, turboAllows } from '../turbo/index.ts';
import { belongsToBrowser } from './browser-urls.ts';

/** Whether a link or form is ours to handle, given its own target. */
export function isOurs(
  element: Element,
  target: string | null,
  submitter?: Element | null,
): boolean {
  target ??= document.querySelector('base[target]')?.getAttribute('target') ?? null;
  return /^(?:|_self)$/i.test(target ?? '') && turboAllows(element, submitter);
}

/** The link that an event happened on, in a shadow tree or an SVG too. */
export function linkOf(event: Event): Element | undefined {
  return event
    .composedPath()
    .find(
      (node): node is Element => node instanceof Element && node.matches(':is(a,area)[*|href]'),
    );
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
