import { emit } from '../events/emit.ts';
import { download, isDownload } from '../network/download.ts';
import { messagesHeader, redirectHeader, reloadHeader } from '../network/protocol.ts';
import { send } from '../network/send.ts';
import { obstacleToShowing } from '../page/obstacles.ts';
import { parsePage } from '../page/page.ts';
import { disarmScripts } from '../page/security-policy.ts';
import { spendDocument } from '../page/spent.ts';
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
  const url = new URL(visit.url);
  visit.messageReceipt = headers.get(messagesHeader);
  if (visit.form) emit('form-submit-response', { url, fetchResponse }, { target: visit.form });

  const type = headers.get('Content-Type') ?? '';
  const isHtml = /^text\/html\b/i.test(type);
  const isText = /^text\/|json|xml/i.test(type);
  const isEmpty = response.status === 204 || response.status === 205;
  // The answer to a POST cannot be fetched again for the browser to show.
  const isFile = isDownload(response) || (visit.post && !isText);
  if (isEmpty || (isFile && !headers.has(redirectHeader) && !headers.has(reloadHeader))) {
    if (visit.action === 'restore') return 'not_html';
    if (!isEmpty) void download(response, visit);
    return undefined;
  }

  if (response.redirected) emit('redirect', { from, to: url, fetchResponse });
  else emit('navigation-response', { url, fetchResponse });

  if (headers.has(redirectHeader)) return 'redirect';
  if (headers.has(reloadHeader)) return headers.get(reloadHeader) ?? undefined;
  if (!isHtml && !visit.post) {
    void response.body?.cancel();
    return 'not_html';
  }

  const text = await response
    .clone()
    .text()
    .catch(() => undefined);
  visit.signal.throwIfAborted();
  if (text === undefined) return 'request_failed';
  const page = parsePage({
    url: visit.url,
    html: isHtml ? text : `<pre>${Drupal.checkPlain(text)}</pre>`,
    headers,
  });

  const reason = obstacleToShowing(page);
  if (reason) {
    if (!visit.post) return reason;
    spendDocument(reason);
    disarmScripts(page);
  }
  return render(page, visit);
}
