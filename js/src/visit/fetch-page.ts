import { emit } from '../events/emit.ts';
import { belongsToBrowser } from '../network/browser-urls.ts';
import { readPage } from '../network/read-page.ts';
import { instructedReload, isDownload, isHtml, isText } from '../network/response-kinds.ts';
import { send, type Sending } from '../network/send.ts';
import { foreseenReload } from '../page/foresight.ts';
import { invalidate } from '../store/invalidation.ts';
import { store } from '../store/page-store.ts';
import { download } from './download.ts';
import { type Fetched, fullLoadFor, type Outcome } from './outcome.ts';
import type { Visit } from './visit.ts';

function request(visit: Visit): Sending {
  const { action, link, form, requestSignal: signal } = visit;
  // Only a new page can be shown before it is complete. A form's answer or a refresh may morph.
  const mayStream = action !== 'replace' && !form;
  return send({ purpose: 'visit', destination: visit, signal, link, form, mayStream });
}

/** The outcome of a response that leaves the page as it is: a file, or nothing at all. */
function outcomeWithoutPage(visit: Visit, response: Response): Outcome | undefined {
  const isEmpty = response.status === 204 || response.status === 205;
  // The answer to a POST cannot be fetched again for the browser to show.
  const isFile = isDownload(response) || (!!visit.post && !isText(response));
  if (!isEmpty && (!isFile || instructedReload(response))) return undefined;

  // Back has changed the address, so the old page cannot stay.
  if (visit.action === 'restore') return fullLoadFor('not_html');
  if (isEmpty) return { kind: 'no-page' };
  visit.releaseRequest();
  void download(response, visit);
  return { kind: 'download' };
}

/** Asks the server for a visit's page, unless the visit has its response already. */
export async function fetchPage(visit: Visit): Promise<Fetched> {
  const from = new URL(visit.url);
  const { generation } = store;
  const wasPost = !!visit.post;
  const sending = visit.answer ? undefined : request(visit);
  const [answer] = await Promise.allSettled([sending?.answer ?? visit.answer]);
  // Other tabs may have stored a page while the server was at work.
  if (wasPost) invalidate();
  visit.signal.throwIfAborted();
  if (answer.status === 'rejected') return fullLoadFor('request_failed');
  const fetchResponse = (visit.answer = answer.value);
  if (!fetchResponse) return { kind: 'no-page' };

  const { response } = fetchResponse;
  const outcome = outcomeWithoutPage(visit, response);
  if (outcome) return outcome;

  const url = new URL(visit.url);
  if (response.redirected) emit('redirect', { from, to: url, fetchResponse });
  else emit('navigation-response', { url, fetchResponse });

  const instructed = instructedReload(response);
  if (instructed === 'redirect' && !visit.post && !belongsToBrowser(url))
    return fullLoadFor(foreseenReload(url) ?? instructed);
  if (instructed) return fullLoadFor(instructed);
  if (!isHtml(response) && !visit.post) {
    void response.body?.cancel();
    return fullLoadFor('not_html');
  }

  const page = await readPage(response, visit.url, () => sending?.fetchRequest.cancel());
  visit.signal.throwIfAborted();
  if (!page) return fullLoadFor('request_failed');
  return { kind: 'page', page: { ...page, generation: wasPost ? store.generation : generation } };
}
