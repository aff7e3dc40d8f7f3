import { readFields } from '../cache/fields.ts';
import { keepTypedOverReload } from '../cache/typed-over-reload.ts';
import { emitReload } from '../events/emit.ts';
import { reportFailedPost, submitInFull } from '../forms/post.ts';
import { showsPreview } from '../render/render.ts';
import { isSamePageAnchor } from '../support/url.ts';
import { currentEntry } from './entries.ts';
import { endLoading } from './loading.ts';
import { returnMessages } from './messages.ts';
import type { Visit } from './visit.ts';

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

  emitReload(reason);
  const returning = returnMessages(answer);
  if (returning) {
    await returning;
    if (signal.aborted) return;
  }

  visit.handedOver = true;
  endLoading();
  if (visit.previewed && (shown ?? showsPreview()))
    keepTypedOverReload(new URL(location.href), readFields());
  else if (action === 'restore') keepTypedOverReload(url, currentEntry().typed);
  if (post) {
    submitInFull(url, post.entries, post.enctype);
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
