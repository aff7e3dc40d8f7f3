import { emit, pausable } from '../events/emit.ts';
import { encodePost } from '../forms/encode.ts';
import type { Visit } from '../navigation/visit.ts';
import { documentStamp } from '../page/stamp.ts';
import { unlessAborted } from '../support/async.ts';
import type { FetchResponse } from '../turbo/index.ts';
import { createRequest } from '../turbo/request.ts';
import { follow } from './follow.ts';
import { signalsHeader } from './protocol.ts';

/** Makes a visit's request. Gives nothing if a listener took the response. */
export async function send(visit: Visit): Promise<FetchResponse | undefined> {
  const request = createRequest(visit.url, visit.post ? 'post' : 'get', visit.form);
  const { fetchRequest } = request;
  fetchRequest.fetchOptions.headers[signalsHeader] = JSON.stringify(documentStamp?.signals);
  if (visit.post) encodePost(visit.post, fetchRequest.fetchOptions);
  visit.signal.addEventListener('abort', () => {
    if (!visit.downloading) fetchRequest.cancel();
  });

  try {
    return await request.perform(async () => {
      const detail = {
        url: fetchRequest.url,
        fetchOptions: fetchRequest.fetchOptions,
        isFormSubmit: !!visit.form,
        isPrefetch: false,
        isPreload: false,
      };
      await unlessAborted(
        visit.signal,
        pausable((resume) =>
          emit('before-fetch-request', Object.assign(detail, { resume }), { cancelable: true }),
        ),
      );
      visit.url = new URL(detail.url);
      return follow(visit, detail.fetchOptions);
    });
  } catch (error) {
    emit('fetch-request-error', { fetchRequest, error });
    throw error;
  }
}
