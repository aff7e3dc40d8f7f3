import { emit, emitTurbo } from '../events/emit.ts';
import { messagesHeader } from '../network/protocol.ts';
import { succeeds, unlessAborted } from '../support/async.ts';
import { isSamePageAnchor } from '../support/url.ts';
import type { Visit } from './visit.ts';

/**
 * Hands a visit to the browser. This cannot loop: only a visitor's action
 * starts a visit, and a document's first page is never judged.
 */
export async function fullLoad(
  { url, action, shown, messageReceipt, signal }: Visit,
  reason: string,
): Promise<void> {
  emit('reload', { reason });
  emitTurbo('reload', { reason });
  if (messageReceipt) {
    const headers = { [messagesHeader]: messageReceipt };
    await unlessAborted(
      signal,
      succeeds(fetch(Drupal.url('refreshless/messages'), { method: 'POST', headers })),
    );
  }

  if (shown || (action === 'restore' && url.href === location.href)) {
    location.reload();
  } else if (isSamePageAnchor(url)) {
    // Assigning it would only scroll.
    history[action === 'advance' ? 'pushState' : 'replaceState'](null, '', url);
    location.reload();
  } else {
    location[action === 'advance' ? 'assign' : 'replace'](url);
  }
}
