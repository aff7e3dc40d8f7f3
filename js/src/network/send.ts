import { emit, pausable } from '../events/emit.ts';
import { encodePost } from '../forms/encode.ts';
import type { Visit } from '../navigation/visit.ts';
import { documentStamp } from '../page/stamp.ts';
import { unlessAborted } from '../support/async.ts';
import type { FetchRequest, FetchResponse } from '../turbo/index.ts';
import { createRequest } from '../turbo/request.ts';
import { follow } from './follow.ts';
import { preloadHeader, purposeHeader, signalsHeader } from './protocol.ts';

/** A visit, or a request ahead of one. */
export interface Errand extends Pick<Visit, 'url' | 'signal' | 'form' | 'post' | 'downloading'> {
  purpose?: 'prefetch' | 'preload';
}

export function ourHeaders(purpose?: Errand['purpose']): Record<string, string> {
  return {
    [signalsHeader]: JSON.stringify(documentStamp?.signals),
    ...(purpose && { [purposeHeader]: 'prefetch' }),
    ...(purpose === 'preload' && { [preloadHeader]: '1' }),
  };
}

export function isHtml({ headers }: Response): boolean {
  return /^text\/html\b/i.test(headers.get('Content-Type') ?? '');
}

/** Makes a request. There is no answer if it is aborted, or a listener takes it. */
export function send(errand: Errand): {
  fetchRequest: FetchRequest;
  answer: Promise<FetchResponse | undefined>;
} {
  const { form, post, purpose, signal } = errand;
  const request = createRequest(errand.url, post ? 'post' : 'get', form);
  const { fetchRequest } = request;
  const { fetchOptions } = fetchRequest;
  Object.assign(fetchOptions.headers, ourHeaders(purpose));
  if (purpose === 'preload') fetchOptions.priority = 'low';
  if (post) encodePost(post, fetchOptions);
  signal.addEventListener('abort', () => {
    if (!errand.downloading) fetchRequest.cancel();
  });

  const answer = request
    .perform(async () => {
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
      return follow(errand, detail.fetchOptions);
    })
    .catch((error: unknown) => {
      emit('fetch-request-error', { fetchRequest, error });
      throw error;
    });
  return { fetchRequest, answer };
}
