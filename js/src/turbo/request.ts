import { FetchRequest, type FetchResponse } from '@hotwired/turbo';
import type { Transport } from '../events/fetch-request.ts';

export type { FetchRequest };

/** Turbo's original `perform()`, saved before turbo/frames.ts replaces it. */
const { perform } = FetchRequest.prototype;

/** For a frame's request, which Turbo has made and follows itself. */
export function performInTurbo(
  request: FetchRequest,
  transport: Transport,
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
  return perform.call(request);
}
