import type { FetchOptions } from '../events/map.ts';
import { belongsToBrowser } from '../navigation/browser-urls.ts';
import { fragmentOf } from '../support/url.ts';
import { redirectHeader } from './protocol.ts';

/** As in browsers. A loop then goes to the browser, which shows its error. */
const redirectLimit = 20;

/** Where a request stands. Each redirect moves it on. */
export interface Destination {
  url: URL;
}

/**
 * Fetches a URL through the server's redirect instructions, and gives a response
 * that looks redirected. It is the instruction itself if only the browser can
 * follow that.
 */
export async function follow(destination: Destination, options: FetchOptions): Promise<Response> {
  const moveTo = (target: string): void => {
    const url = new URL(target, destination.url);
    destination.url = fragmentOf(url) ? url : new URL(url.href + fragmentOf(destination.url));
  };

  for (let redirects = 0; ; redirects++) {
    // Another origin's HTML must never run here, even if it allows CORS.
    const response = await fetch(destination.url, { ...options, mode: 'same-origin' });
    if (response.redirected) moveTo(response.url);
    const target = response.headers.get(redirectHeader)?.slice(4);
    if (target !== undefined) moveTo(target);

    if (target === undefined || redirects === redirectLimit || belongsToBrowser(destination.url)) {
      const redirected = response.redirected || redirects > 0 || target !== undefined;
      return redirected
        ? Object.defineProperties(response, {
            redirected: { value: true },
            url: { value: destination.url.href },
          })
        : response;
    }
  }
}
