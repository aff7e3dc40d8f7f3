import { emit } from '../events/emit.ts';
import { messagesHeader, redirectHeader, reloadHeader } from '../network/protocol.ts';
import { send } from '../network/send.ts';
import { obstacleToShowing } from '../page/obstacles.ts';
import { parsePage } from '../page/page.ts';
import { render } from '../render/render.ts';
import type { Visit } from './visit.ts';

/** Fetches and shows a visit's page. Returns the reason if it needs a full load. */
export async function loadPage(visit: Visit): Promise<string | undefined> {
  const from = new URL(visit.url);
  const fetchResponse = await send(visit).catch(() => 'request_failed' as const);
  visit.signal.throwIfAborted();
  if (typeof fetchResponse !== 'object') return fetchResponse;

  const { response } = fetchResponse;
  const { headers } = response;
  visit.messageReceipt = headers.get(messagesHeader);
  if (response.redirected) emit('redirect', { from, to: new URL(visit.url), fetchResponse });
  else emit('navigation-response', { url: new URL(visit.url), fetchResponse });

  if (headers.has(redirectHeader)) return 'redirect';
  if (headers.has(reloadHeader)) return headers.get(reloadHeader) ?? undefined;
  if (!/^text\/html\b/i.test(headers.get('Content-Type') ?? '')) {
    void response.body?.cancel();
    return 'not_html';
  }

  const html = await response
    .clone()
    .text()
    .catch(() => undefined);
  visit.signal.throwIfAborted();
  if (html === undefined) return 'request_failed';
  const page = parsePage({ url: visit.url, html, headers });
  return obstacleToShowing(page) ?? render(page, visit);
}
