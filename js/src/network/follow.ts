import type { FetchOptions } from '../events/map.ts';
import { belongsToBrowser } from '../navigation/browser-urls.ts';
import type { Visit } from '../navigation/visit.ts';
import { fragmentOf } from '../support/url.ts';
import { fetch } from '../turbo/index.ts';
import { redirectHeader, reloadHeader } from './protocol.ts';

/** As in browsers. A loop then goes to the browser, which shows its error. */
const redirectLimit = 20;

/** Where a request stands. Each redirect moves it on. */
export type Destination = Pick<Visit, 'url' | 'post'>;

/**
 * A proxy rewrites `Location` as it would a redirect's, or leaves it alone for not
 * being in one. Unless more than its origin has changed, this origin is right.
 */
function targetOf(instruction: string, headers: Headers): string {
  const named = instruction.slice(4);
  const rewritten = headers.get('Location') ?? named;
  return rewritten.replace(/^https?:\/\/[^/]+/i, '') === named ? named : rewritten;
}

/**
 * Fetches a URL through the server's redirect instructions, and gives a response
 * that looks redirected. It is the instruction itself if only the browser can
 * follow that.
 */
export async function follow(destination: Destination, options: FetchOptions): Promise<Response> {
  const moveTo = (target: string, keepsMethod?: boolean): void => {
    const url = new URL(target, destination.url);
    // A browser refuses these. Given to `location`, a javascript: URL would run.
    if (/^(?:javascript|data|blob):$/.test(url.protocol))
      throw new TypeError(`Cannot redirect to ${url.protocol}`);
    destination.url = fragmentOf(url) ? url : new URL(url.href + fragmentOf(destination.url));
    if (keepsMethod) return;
    destination.post = undefined;
    options = { ...options, method: 'GET', body: null, headers: { ...options.headers } };
    delete options.headers['Content-Type'];
  };

  for (let redirects = 0; ; redirects++) {
    // Another origin's HTML must never run here, even if it allows CORS.
    const response = await fetch(destination.url, { ...options, mode: 'same-origin' });
    if (response.redirected) moveTo(response.url);
    const instruction = response.headers.get(redirectHeader);
    const target = instruction ? targetOf(instruction, response.headers) : undefined;
    if (target !== undefined) moveTo(target, /^30[78]/.test(instruction ?? ''));

    if (
      target === undefined ||
      redirects === redirectLimit ||
      response.headers.has(reloadHeader) ||
      belongsToBrowser(destination.url)
    ) {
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
