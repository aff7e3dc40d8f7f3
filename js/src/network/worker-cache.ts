import { withoutFragment } from '../support/url.ts';
import { reloadHeader } from './protocol.ts';

// A service worker cannot tell our requests from a script's, and many answer those from their
// cache while they send navigations to the network.

function isControlled(): boolean {
  // The property is missing without HTTPS.
  return !!(navigator as Partial<Navigator>).serviceWorker?.controller;
}

/** Makes a GET request. A copy from a service worker's cache gives way to a call for a full load. */
export async function pastWorkerCache(
  url: URL,
  request: () => Promise<Response>,
): Promise<Response> {
  if (!isControlled()) return request();
  const held = await caches.match(url, { ignoreVary: true }).catch(() => undefined);
  const response = await request();
  const isHeldCopy = held?.headers.get('Date') === response.headers.get('Date');
  const isAnotherPage = !response.redirected && response.url !== withoutFragment(url);
  return isHeldCopy || isAnotherPage
    ? new Response(null, { status: 202, headers: { [reloadHeader]: 'service_worker' } })
    : response;
}
