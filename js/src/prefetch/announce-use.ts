import { emit } from '../events/emit.ts';
import { guessHeader, preloadHeader, purposeHeader } from '../network/protocol.ts';
import type { FetchRequest } from '../turbo/request.ts';

/** Fires `prefetch-used`, whose listeners may tell the server of the page view. */
export function announceUse(fetchRequest: FetchRequest, url: URL, link?: Element): void {
  let notification: Promise<Response> | undefined;
  const detail = {
    url: new URL(url),
    fetchOptions: fetchRequest.fetchOptions,
    fetchRequest,
    backendNotified: false,
    notifyBackend(resend = false, fetchOptions: RequestInit = {}): Promise<Response> {
      if (resend || !notification) {
        const options = {
          ...fetchRequest.fetchOptions,
          signal: null,
          cache: 'no-store',
          mode: 'same-origin',
          ...fetchOptions,
        } as const;
        const headers = new Headers(fetchRequest.fetchOptions.headers);
        new Headers(fetchOptions.headers).forEach((value, name) => {
          headers.set(name, value);
        });
        for (const name of [purposeHeader, preloadHeader, guessHeader]) headers.delete(name);
        notification = fetch(url, { ...options, headers });
      }
      detail.backendNotified = true;
      return notification;
    },
  };
  emit('prefetch-used', detail, { target: link });
}
