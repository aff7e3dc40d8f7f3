import { FetchRequest, type FetchResponse } from '@hotwired/turbo';

export function createRequest(url: URL, method: string, target?: Element): TurboRequest {
  let cancelled = false;
  const ignore = (): void => undefined;
  const fetchRequest = new FetchRequest(
    {
      prepareRequest: ignore,
      requestStarted: ignore,
      requestSucceededWithResponse: ignore,
      requestFailedWithResponse: ignore,
      requestErrored: ignore,
      requestFinished: ignore,
      requestPreventedHandlingResponse() {
        cancelled = true;
      },
    },
    method,
    url,
    undefined,
    target,
  );
  // Turbo has encoded the query anew.
  fetchRequest.url = new URL(url);

  return {
    fetchRequest,
    async perform(transport) {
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
      const response = await fetchRequest.perform();
      return cancelled ? undefined : response;
    },
  };
}

/** A request with Turbo's events around a transport of ours. */
export interface TurboRequest {
  fetchRequest: FetchRequest;
  /** Gives nothing if it was aborted, or if a listener took the response. */
  perform(transport: () => Promise<Response>): Promise<FetchResponse | undefined>;
}
