import { emitTurbo } from '../events/emit.ts';
import type { Errand } from '../network/send.ts';
import { emitLoad } from '../page/first-page.ts';
import type { Page } from '../page/page.ts';
import { all, create, unshadowed } from '../support/dom.ts';
import { withoutFragment } from '../support/url.ts';
import { type FrameElement, takeOverFrames } from '../turbo/frames.ts';
import type { FetchRequest, FetchResponse } from '../turbo/index.ts';
import type { FrameCause } from '../turbo/request.ts';
import { addLibraries, addSettings, addStylesheets, runContentScripts } from './assets.ts';
import { main } from './borrowed.ts';
import { guardMorphs, resettingFields } from './morph-guard.ts';

const messages = '[data-drupal-messages]';

/** What each response was asked for. */
const errands = new WeakMap<
  Response,
  Errand & { wasPost: boolean; isVisitors: boolean; overtakes: boolean }
>();

/** The latest response for each frame, and the page in it. */
const latest = new WeakMap<
  FrameElement,
  { response: FetchResponse; page?: Page; moved?: boolean }
>();

const isLeaving = (): boolean => main.isNavigating() || main.browserIsNavigating();

export async function sendForFrame(request: FetchRequest, cause: FrameCause): Promise<void> {
  const { form, entries, enctype = '', src, isVisitors } = cause;
  const wasPost = request.fetchOptions.method !== 'GET';
  // Turbo encodes queries and forms in a way of its own.
  const errand = {
    url: new URL(src ?? request.url, document.baseURI),
    form,
    wasPost,
    isVisitors,
    overtakes: isLeaving(),
    isForFrame: true,
    signal: main.pageSignal(),
  };
  if (entries) Object.assign(errand, main.fillRequest(errand.url, entries, wasPost && enctype));
  request.url = new URL(errand.url);
  if (wasPost) main.invalidate();

  try {
    await main.send(errand, request, (response) => errands.set(response, errand)).answer;
  } catch {
    if ((errand as Errand).post) main.reportFailedPost();
  }
}

/** The frame in a page, or the one that is to bring it. */
function counterpart(frame: FrameElement, page: Page): Element | null {
  const id = CSS.escape(frame.id);
  return page.document.body.querySelector(`turbo-frame#${id},turbo-frame[src][recurse~=${id}]`);
}

/** Makes a response that is not for the frame the whole page's. */
function visitPage(answer: FetchResponse): void {
  const { url = answer.location, post, form } = errands.get(answer.response) ?? {};
  const isHere = withoutFragment(url) === withoutFragment(location);
  // A frame that asks for its own page in vain would do so for ever.
  if (isHere && !form) return;
  void main.carryOut({ url, post, answer, action: isHere && !post ? 'replace' : 'advance' }, null);
}

/**
 * Deals with a response that the frame cannot show. It becomes the page if the visitor
 * asked for it, and has not set out for another page since.
 */
function turnAway(frame: FrameElement, answer: FetchResponse, isMissing?: boolean): void {
  const { isVisitors, overtakes } = errands.get(answer.response) ?? {};
  if (isVisitors && (overtakes || !isLeaving())) {
    visitPage(answer);
    return;
  }
  void main.returnMessages(answer);
  if (isVisitors) return;
  frame.setAttribute('complete', '');
  console.error(
    `The response (${answer.statusCode}) from ${answer.location.href} cannot be shown in the frame "${frame.id}".`,
  );
  if (!isMissing) return;
  const notice = create('strong', { class: 'turbo-frame-error' });
  notice.textContent = main.missingText();
  Drupal.detachBehaviors(frame, drupalSettings, 'unload');
  frame.replaceChildren(notice);
}

async function prepare(
  frame: FrameElement,
  response: FetchResponse,
): Promise<HTMLElement | undefined> {
  const state: { response: FetchResponse; page?: Page } = { response };
  latest.set(frame, state);
  const { headers, status } = response.response;
  const { form, wasPost } = errands.get(response.response) ?? {};
  const breaksOut =
    wasPost &&
    response.redirected &&
    ((form && unshadowed(form).closest('[data-refreshless-break-out]')) ??
      frame.hasAttribute('data-refreshless-break-out'));
  if (status === 204) return undefined;
  if (breaksOut || !main.isPage(response.response)) {
    turnAway(frame, response);
    return undefined;
  }

  const html = await response.response
    .clone()
    .text()
    .catch(() => undefined);
  const isLatest = (): boolean => latest.get(frame) === state && frame.isConnected;
  if (html === undefined && wasPost) main.reportFailedPost();
  if (html === undefined || !isLatest()) return undefined;

  const page = (state.page = main.parsePage({
    url: response.location,
    html,
    headers,
    generation: -1,
  }));
  const content = counterpart(frame, page);
  const visit = (url: unknown, options?: RefreshLessVisitOptions): void => {
    if (url instanceof Response) visitPage(response);
    else Drupal.RefreshLess?.visit(url as string, options);
  };
  if (main.obstacleToSharing(page) || !content) {
    if (
      content ||
      emitTurbo(
        'frame-missing',
        { response: response.response, visit },
        { target: frame, cancelable: true },
      )
    )
      turnAway(frame, response, !content);
    return undefined;
  }

  // The response has used them up, and the rest of it is not shown.
  if (page.stamp?.hasMessages)
    content.prepend(
      ...all(messages, page.document).filter((element) => !content.contains(element)),
    );
  // Turbo has cleared this when the headers came.
  frame.setAttribute('aria-busy', 'true');
  await addStylesheets(page.document.head);
  frame.removeAttribute('aria-busy');
  return isLatest() ? page.document.body : undefined;
}

async function render(
  frame: FrameElement,
  exchange: () => Promise<void>,
  morphs: boolean,
): Promise<void> {
  const { page, moved } = latest.get(frame) ?? {};
  const oldScripts = new Set(all('script', frame));
  // A morph detaches from what it takes away.
  if (!morphs) Drupal.detachBehaviors(frame, drupalSettings, 'unload');
  await guardMorphs(frame, exchange, resettingFields(morphs ? [frame] : []));
  if (!page) return;

  frame.setAttribute('aria-busy', 'true');
  const settings = main.readSettings(page.document);
  addSettings(settings);
  if (moved)
    Object.assign(drupalSettings.path as object, { currentQuery: undefined }, settings.path);
  await addLibraries(page.document);
  await runContentScripts(
    all<HTMLScriptElement>('script', frame).filter((script) => !oldScripts.has(script)),
  );
  frame.removeAttribute('aria-busy');
  if (frame.isConnected) Drupal.attachBehaviors(frame, drupalSettings);
  if (moved)
    frame.addEventListener(
      'turbo:frame-load',
      () => {
        emitLoad(false);
      },
      { once: true },
    );
}

/** The entry counts as another page's, so that Back shows what the last one had. */
function follow(frame: FrameElement, action: string): void {
  const state = latest.get(frame);
  if (!state?.page) return;
  state.moved = true;
  const { url } = state.page;
  main.enterPage(
    url,
    action === 'replace' || url.href === location.href ? 'replace' : 'advance',
    main.storeShownPage,
  );
}

export function watchFrames(): void {
  takeOverFrames({ prepare, render, follow });
}
