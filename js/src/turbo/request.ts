import { FetchRequest, type FetchResponse } from '@hotwired/turbo';
import type { Destination } from '../support/destination.ts';
import { unshadowed } from '../support/dom.ts';

export { fetch as fetchWithTurboId } from '@hotwired/turbo';
export type { FetchRequest, FetchResponse };

/** A request that no part of Turbo has made, so that its delegate does nothing. */
export function createRequest({ url, post }: Destination, target?: Element): FetchRequest {
  const delegate = new Proxy(
    {},
    { get: (_, name) => (name === 'referrer' ? undefined : () => undefined) },
  );
  const method = post ? 'post' : 'get';
  const request = new FetchRequest(delegate, method, url, undefined, target && unshadowed(target));
  // Turbo has encoded the query anew.
  request.url = new URL(url);
  return request;
}

/** Turbo's original `perform()`, saved before turbo/frames.ts replaces it. */
const { perform } = FetchRequest.prototype;

/**
 * Performs a request with Turbo's events around a transport of ours. Gives nothing
 * if it was aborted, or if a listener took the response.
 */
export async function performWith(
  request: FetchRequest,
  transport: () => Promise<Response>,
): Promise<FetchResponse | undefined> {
  // Turbo reads `response` once the event's listeners let the request go on.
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
