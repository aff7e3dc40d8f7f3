import { messagesHeader } from '../network/protocol.ts';
import { succeeds } from '../support/async.ts';
import type { FetchResponse } from '../turbo/index.ts';

const messagesUrl = Drupal.url('refreshless/messages');

/** Has the status messages of a response that is not shown queued again. Nothing if it had none. */
export function returnMessages(answer: FetchResponse | undefined): Promise<unknown> | undefined {
  const receipt = answer?.header(messagesHeader);
  if (!receipt) return undefined;
  // BigPipe saves the session as its stream ends, over anything queued before.
  return succeeds(answer?.response.text()).then(() =>
    succeeds(fetch(messagesUrl, { method: 'POST', headers: { [messagesHeader]: receipt } })),
  );
}
