import { emit, emitTurbo } from '../events/emit.ts';
import { reportFailedPost, repeatPost } from '../forms/post.ts';
import { messagesHeader } from '../network/protocol.ts';
import { succeeds } from '../support/async.ts';
import { isSamePageAnchor } from '../support/url.ts';
import type { Visit } from './visit.ts';

const messagesUrl = Drupal.url('refreshless/messages');

/**
 * Hands a visit to the browser. This cannot loop: only a visitor's action
 * starts a visit, and a document's first page is never judged.
 */
export async function fullLoad(visit: Visit, reason: string): Promise<void> {
  const { url, action, post, shown, answer, signal } = visit;
  // Only the server may ask for a POST to be sent again.
  if (post && reason !== 'redirect' && reason !== 'excluded') {
    if (!shown) reportFailedPost();
    return;
  }

  emit('reload', { reason });
  emitTurbo('reload', { reason });
  const messageReceipt = answer?.header(messagesHeader);
  if (messageReceipt) {
    // BigPipe saves the session as its stream ends, over anything queued before.
    await succeeds(answer?.response.text());
    await succeeds(
      fetch(messagesUrl, { method: 'POST', headers: { [messagesHeader]: messageReceipt } }),
    );
    if (signal.aborted) return;
  }

  visit.handedOver = true;
  if (post) {
    repeatPost(url, post);
  } else if (shown || (action === 'restore' && url.href === location.href)) {
    location.reload();
  } else if (isSamePageAnchor(url)) {
    // Assigning it would only scroll.
    history[action === 'advance' ? 'pushState' : 'replaceState'](null, '', url);
    location.reload();
  } else {
    location[action === 'advance' ? 'assign' : 'replace'](url);
  }
}
