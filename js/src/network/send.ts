import { emit, pausable } from '../events/emit.ts';
import { encodePost } from '../forms/encode.ts';
import type { Visit } from '../navigation/visit.ts';
import { documentStamp } from '../page/stamp.ts';
import { unlessAborted } from '../support/async.ts';
import { unshadowed } from '../support/dom.ts';
import type { FetchRequest, FetchResponse } from '../turbo/index.ts';
import { createRequest, performWith } from '../turbo/request.ts';
import { isDownload } from './download.ts';
import { follow } from './follow.ts';
import { preloadHeader, purposeHeader, signalsHeader, streamHeader } from './protocol.ts';

/** A visit, or a request ahead of one. */
export interface Errand extends Pick<
  Visit,
  'url' | 'signal' | 'link' | 'form' | 'post' | 'downloading' | 'shown' | 'cancel'
> {
  action?: Visit['action'];
  purpose?: 'prefetch' | 'preload';
  /** Turbo has said what a frame's request accepts. */
  isForFrame?: boolean;
}

export function ourHeaders(purpose?: Errand['purpose']): Record<string, string> {
  return {
    [signalsHeader]: JSON.stringify(documentStamp.signals),
    ...(purpose && { [purposeHeader]: 'prefetch' }),
    ...(purpose === 'preload' && { [preloadHeader]: '1' }),
  };
}

export function isHtml({ headers }: Response): boolean {
  return /^text\/html\b/i.test(headers.get('Content-Type') ?? '');
}

/** Whether a browser would show it as a page. */
export function isPage(response: Response): boolean {
  return isHtml(response) && !isDownload(response);
}

/** Makes a request. There is no answer if it is aborted, or a listener takes it. */
export function send(
  errand: Errand,
  fetchRequest = createRequest(errand.url, errand.post ? 'post' : 'get', errand.form),
  onResponse?: (response: Response) => unknown,
): { fetchRequest: FetchRequest; answer: Promise<FetchResponse | undefined> } {
  const { form, post, purpose, signal } = errand;
  const { fetchOptions } = fetchRequest;
  Object.assign(fetchOptions.headers, ourHeaders(purpose));
  if (purpose === 'preload') fetchOptions.priority = 'low';
  // Only a new page can be shown before it is complete. A refresh may morph.
  if (purpose ?? (errand.action && errand.action !== 'replace' && !form))
    fetchOptions.headers[streamHeader] = '1';
  if (post) encodePost(post, fetchOptions);
  const source = form ? unshadowed(form) : errand.link;
  if (!errand.isForFrame && (post ?? source?.matches('[data-turbo-stream]'))) {
    fetchOptions.headers.Accept = `text/vnd.turbo-stream.html, ${fetchOptions.headers.Accept ?? ''}`;
  }

  errand.cancel = () => {
    fetchRequest.cancel();
  };
  let response: Response | undefined;
  signal.addEventListener('abort', () => {
    // The next visit may want a redirected response. See takeAnswerFor().
    if (!errand.downloading && !errand.shown && !response?.redirected) errand.cancel?.();
  });

  const answer = performWith(fetchRequest, async () => {
    const detail = {
      url: fetchRequest.url,
      fetchOptions,
      isFormSubmit: !!form,
      isPrefetch: purpose === 'prefetch',
      isPreload: purpose === 'preload',
    };
    await unlessAborted(
      signal,
      pausable((resume) =>
        emit('before-fetch-request', Object.assign(detail, { resume }), { cancelable: true }),
      ),
    );
    errand.url = new URL(detail.url);
    response = await follow(errand, detail.fetchOptions);
    onResponse?.(response);
    return response;
  }).catch((error: unknown) => {
    emit('fetch-request-error', { fetchRequest, error });
    throw error;
  });
  return { fetchRequest, answer };
}
