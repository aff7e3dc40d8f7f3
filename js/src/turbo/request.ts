import { FetchRequest, type FetchResponse, type FrameElement } from '@hotwired/turbo';
import { entriesOf } from '../forms/encode.ts';
import { unshadowed } from '../support/dom.ts';
import { frameController } from './index.ts';

/** A request that Turbo has not made, and so wants to hear nothing of. */
export function createRequest(url: URL, method: string, target?: Element): FetchRequest {
  const delegate = new Proxy(
    {},
    { get: (_, name) => (name === 'referrer' ? undefined : () => undefined) },
  );
  const request = new FetchRequest(delegate, method, url, undefined, target && unshadowed(target));
  // Turbo has encoded the query anew.
  request.url = new URL(url);
  return request;
}

const { perform } = FetchRequest.prototype;

/**
 * Performs a request with Turbo's events around a transport of ours. Gives nothing
 * if it was aborted, or if a listener took the response.
 */
export async function performWith(
  request: FetchRequest,
  transport: () => Promise<Response>,
): Promise<FetchResponse | undefined> {
  // Turbo reads this once the event's listeners let the request go on.
  const supplier = {
    get response() {
      return transport();
    },
  };
  addEventListener(
    'turbo:before-fetch-request',
    (event) => {
      (event as CustomEvent<{ fetchRequest: object }>).detail.fetchRequest = supplier;
    },
    { capture: true, once: true },
  );
  const response = await perform.call(request);
  return response && !responseEvents.get(response)?.defaultPrevented ? response : undefined;
}

const responseEvents = new WeakMap<FetchResponse, Event>();

/** Tells of each response, before any listener can take it. */
export function watchResponses(listener: (response: FetchResponse, event: Event) => void): void {
  addEventListener(
    'turbo:before-fetch-response',
    (event) => {
      const { fetchResponse } = (event as CustomEvent<{ fetchResponse: FetchResponse }>).detail;
      responseEvents.set(fetchResponse, event);
      listener(fetchResponse, event);
    },
    true,
  );
}

/** What made a frame's request, as things stood at that moment. */
export interface FrameCause {
  form?: HTMLFormElement;
  entries?: FormData;
  enctype?: string;
  src?: string;
  /** It is a link's or a form's. Otherwise the frame loads by itself, or a script has it load. */
  isVisitors: boolean;
}

/** The requests that Turbo still makes itself are those of frames. */
export function takeOverFrameRequests(
  send: (request: FetchRequest, cause: FrameCause) => Promise<unknown>,
): void {
  let isFollowingLink = false;
  const { linkClickIntercepted } = frameController;
  frameController.linkClickIntercepted = function (link, url) {
    isFollowingLink = true;
    linkClickIntercepted.call(this, link, url);
    isFollowingLink = false;
  };

  FetchRequest.prototype.perform = async function () {
    const { formElement: form, submitter, enctype, sourceURL: src } = this.delegate;
    const entries = form && entriesOf(form, submitter);
    await send(this, { form, entries, enctype, src, isVisitors: isFollowingLink || !!form });
    return undefined;
  };
  // Those that began while Turbo was starting were held back.
  for (const frame of document.querySelectorAll<FrameElement>(
    'turbo-frame[src]:not([loading=lazy i])',
  ))
    void frame.reload();
}
