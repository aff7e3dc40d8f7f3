import type { RenderFunction } from '../events/map.ts';
import { unshadowed } from '../support/dom.ts';
import { recordBody, type ServerBody } from '../support/server-body.ts';
import { firstPage } from '../support/start.ts';
import { holdEmbeds, restartMedia, takeHeldEmbeds } from './embeds.ts';
import { liftKeptElements } from './kept-elements.ts';

/** What a body that has been left gets back if it wakes. */
const left = new WeakMap<HTMLElement, { server?: ServerBody; handlers: Attr[] }>();

let shown: ServerBody | undefined;

/** Takes the first page's record, which must not keep that page in memory for good. */
export function takeFirstBody(): void {
  shown = firstPage.body;
  delete firstPage.body;
}

export function serverBody(): ServerBody | undefined {
  return shown;
}

export const replaceBody: RenderFunction = (currentBody, newBody) => {
  currentBody.replaceWith(newBody);
};

/**
 * Attributes such as `onbeforeunload` set the window's handlers, but only when they are
 * set or removed in the window's own document.
 */
function handlersOf(body: HTMLElement): Attr[] {
  return [...body.attributes].filter(({ name }) => name.startsWith('on'));
}

/**
 * A body that is removed with the focus in it is styled once more. Under the next page's
 * stylesheets that can crash Chromium's tab. To blur computes styles too, so the body is hidden.
 */
function releaseFocus(): void {
  const { body } = document;
  const focused = document.activeElement as HTMLElement | null;
  if (!focused || focused === body || !body.contains(focused)) return;
  // Unlike a style attribute, an animation leaves no trace on a body that may wake.
  const hiding = body.animate({ display: ['none', 'none'] }, Infinity);
  // A browser tells no field that its page is left, and this one's scripts are undone by now.
  const muting = new AbortController();
  for (const type of ['change', 'blur', 'focusout'])
    addEventListener(
      type,
      (event) => {
        event.stopImmediatePropagation();
      },
      { capture: true, signal: muting.signal },
    );
  unshadowed(focused).blur();
  muting.abort();
  hiding.cancel();
}

/** `restyle` puts the new page's stylesheets into effect. */
export async function exchangeBodies(
  exchange: RenderFunction,
  newBody: HTMLElement,
  kept: Element[],
  isPreview: boolean,
  restyle: () => void,
): Promise<void> {
  const oldHandlers = handlersOf(document.body);
  left.set(document.body, { server: shown, handlers: oldHandlers });
  const waking = left.get(newBody);
  if (!waking) restartMedia(newBody);
  shown = waking ? waking.server : recordBody(newBody);
  const releaseEmbeds = takeHeldEmbeds();
  if (isPreview) holdEmbeds(newBody);
  const handlers = isPreview ? [] : (waking?.handlers ?? handlersOf(newBody));
  for (const { name } of oldHandlers) document.body.removeAttribute(name);
  const putBack = liftKeptElements(kept, newBody);
  // A listener's own function may mean to keep the focus.
  if (exchange === replaceBody) releaseFocus();
  restyle();
  try {
    await exchange(document.body, newBody);
  } catch (error) {
    // A listener's function must not stop the navigation.
    reportError(error);
    if (document.body !== newBody) replaceBody(document.body, newBody);
  }
  putBack();
  releaseEmbeds();
  for (const { name, value } of handlers) document.body.setAttribute(name, value);
}
