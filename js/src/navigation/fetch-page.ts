import { invalidate } from '../cache/invalidation.ts';
import { store } from '../cache/page-store.ts';
import { emit } from '../events/emit.ts';
import { download, isDownload } from '../network/download.ts';
import { redirectHeader, reloadHeader } from '../network/protocol.ts';
import { isHtml, send } from '../network/send.ts';
import { readShell } from '../network/stream.ts';
import { type Page, parsePage } from '../page/page.ts';
import type { Visit } from './visit.ts';

/** Fetches a visit's page. Gives the reason for a full load, or nothing if there is no page. */
export async function fetchPage(visit: Visit): Promise<Page | string | undefined> {
  const from = new URL(visit.url);
  const { generation } = store;
  const wasPost = !!visit.post;
  const fetchResponse =
    visit.answer ?? (await send(visit).answer.catch(() => 'request_failed' as const));
  // Other tabs may have stored a page while the server was at work.
  if (wasPost) invalidate();
  visit.signal.throwIfAborted();
  if (typeof fetchResponse !== 'object') return fetchResponse;

  const { response } = fetchResponse;
  const { headers } = response;
  const url = new URL(visit.url);
  visit.answer = fetchResponse;

  const isInstruction = headers.has(redirectHeader) || headers.has(reloadHeader);
  const isEmpty = response.status === 204 || response.status === 205;
  // The answer to a POST cannot be fetched again for the browser to show.
  const isFile =
    isDownload(response) ||
    (visit.post && !/^text\/|json|xml/i.test(headers.get('Content-Type') ?? ''));
  if (isEmpty || (isFile && !isInstruction)) {
    if (visit.action === 'restore') return 'not_html';
    if (!isEmpty) void download(response, visit);
    return undefined;
  }

  if (response.redirected) emit('redirect', { from, to: url, fetchResponse });
  else emit('navigation-response', { url, fetchResponse });

  if (isInstruction) return headers.get(reloadHeader) ?? 'redirect';
  if (!isHtml(response) && !visit.post) {
    void response.body?.cancel();
    return 'not_html';
  }

  const text = await readShell(response.clone()).catch(() => undefined);
  visit.signal.throwIfAborted();
  if (!text) return 'request_failed';
  const html = isHtml(response) ? text.html : `<pre>${Drupal.checkPlain(text.html)}</pre>`;
  return parsePage({
    url: visit.url,
    html,
    headers,
    generation: wasPost ? store.generation : generation,
    rest: text.rest,
  });
}
