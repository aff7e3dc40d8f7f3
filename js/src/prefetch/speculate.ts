import { store } from '../cache/page-store.ts';
import { emit } from '../events/emit.ts';
import { refusalHeader } from '../network/protocol.ts';
import { type Errand, isPage } from '../network/send.ts';
import { readShell } from '../network/stream.ts';
import { type Page, parsePage } from '../page/page.ts';
import type { FetchResponse } from '../turbo/index.ts';
import { noteRefusal, pause } from './restraint.ts';

/** Reads the answer to a request ahead of a click. Gives a page if it is one. */
export async function readSpeculation(
  key: string,
  errand: Required<Pick<Errand, 'url' | 'purpose'>>,
  answer: Promise<FetchResponse | undefined>,
): Promise<Page | undefined> {
  const { generation } = store;
  const fetchResponse = await answer;
  if (!fetchResponse) return undefined;
  emit(errand.purpose, { url: new URL(errand.url), fetchResponse });

  const { response } = fetchResponse;
  const { status, headers } = response;
  if (status === 200 && isPage(response)) {
    return parsePage({
      url: errand.url,
      headers,
      generation,
      ...(await readShell(response.clone())),
    });
  }
  void response.body?.cancel();
  if (status === 429 || status === 503) pause(headers.get('Retry-After'));
  // Queued messages are a reason that passes.
  else if (headers.get(refusalHeader) !== 'messages') noteRefusal(key);
  return undefined;
}
