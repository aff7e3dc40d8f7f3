import { emit } from '../events/emit.ts';
import { pauseIfOverloaded } from '../network/may-speculate.ts';
import { refusalHeader } from '../network/protocol.ts';
import { readPage } from '../network/read-page.ts';
import { isPage } from '../network/response-kinds.ts';
import { send, type Sending } from '../network/send.ts';
import type { Page } from '../page/page.ts';
import { store } from '../store/page-store.ts';
import { noteRefusal } from './restraint.ts';

export type Purpose = 'prefetch' | 'preload';

/** A request ahead of a click. */
export interface Speculation extends Sending {
  /** The page, as soon as its shell is there. Nothing if the answer is no page. */
  page: Promise<Page | undefined>;
  /** The store's generation when the request was sent. */
  generation: number;
  cancel: () => void;
}

export function speculate(key: string, purpose: Purpose): Speculation {
  const controller = new AbortController();
  const cancel = (): void => {
    controller.abort();
  };
  const destination = { url: new URL(key) };
  const sending = send({ purpose, destination, signal: controller.signal, mayStream: true });
  const { generation } = store;

  const read = async (): Promise<Page | undefined> => {
    const fetchResponse = await sending.answer;
    if (!fetchResponse) return undefined;
    emit(purpose, { url: new URL(destination.url), fetchResponse });

    const { response } = fetchResponse;
    if (response.status === 200 && isPage(response)) {
      const page = await readPage(response, destination.url, cancel);
      return page && { ...page, generation };
    }
    void response.body?.cancel();
    // Overload passes, and so do queued messages. Any other refusal would only be repeated.
    const isPassing =
      pauseIfOverloaded(response) || response.headers.get(refusalHeader) === 'messages';
    if (!isPassing) noteRefusal(key);
    return undefined;
  };
  return { ...sending, page: read().catch(() => undefined), generation, cancel };
}
