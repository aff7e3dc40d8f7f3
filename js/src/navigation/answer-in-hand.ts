import { emit } from '../events/emit.ts';
import type { FetchResponse } from '../turbo/index.ts';
import { watchResponses } from '../turbo/request.ts';

let latest: { response: FetchResponse; event: Event } | undefined;

/**
 * A listener may cancel a redirected response and visit its target. Asking for
 * that again would lose the messages that the first answer holds.
 */
export function takeAnswerFor(url: URL): FetchResponse | undefined {
  const { response, event } = latest ?? {};
  latest = undefined;
  return event?.defaultPrevented &&
    performance.now() - event.timeStamp < 5000 &&
    response?.location.href === url.href
    ? response
    : undefined;
}

export function watchAnswers(): void {
  watchResponses((fetchResponse, event) => {
    const { target } = event;
    if (target instanceof HTMLFormElement)
      emit('form-submit-response', { url: fetchResponse.location, fetchResponse }, { target });
    if (fetchResponse.redirected) latest = { response: fetchResponse, event };
  });
}
