import { reportFailedPost } from '../drupal/failed-post.ts';
import { emitReload } from '../events/emit.ts';
import type { ReloadReason } from '../events/reload-reason.ts';
import { readFields } from '../forms/fields.ts';
import { submitInFull } from '../forms/submit-in-full.ts';
import { browserIsNavigating } from '../history/browser-load.ts';
import { currentEntry } from '../history/entries.ts';
import { endLoading } from '../history/loading.ts';
import { keepTypedOverReload } from '../history/typed-over-reload.ts';
import { returnMessages } from '../network/messages.ts';
import { spendDocument } from '../page/spent.ts';
import { showsPreview } from '../render/preview-use.ts';
import { store } from '../store/page-store.ts';
import { shelf } from '../store/shelf.ts';
import { leaveFor } from '../support/destination.ts';
import { isSamePageAnchor } from '../support/url.ts';
import { hasLastWord } from './current.ts';
import type { Ending } from './outcome.ts';
import type { Visit } from './visit.ts';

/** Keeps what was typed into a preview, or into the page that Back returns to. */
function keepTyped(visit: Visit): void {
  if (visit.hasPreview && (visit.isShown || showsPreview()))
    keepTypedOverReload(new URL(location.href), readFields());
  else if (visit.action === 'restore') keepTypedOverReload(visit.url, currentEntry().typed);
}

function handToBrowser({ url, action, post, isShown }: Visit): void {
  if (post) {
    submitInFull(url, post.entries, post.enctype);
  } else if (isShown || (action === 'restore' && url.href === location.href)) {
    location.reload();
  } else if (isSamePageAnchor(url)) {
    // Going to this URL would only scroll.
    if (action === 'advance') history.pushState(null, '', url);
    else history.replaceState(null, '', url);
    location.reload();
  } else {
    leaveFor(url, action);
  }
}

/**
 * Hands a visit to the browser. This cannot loop: only a visitor's action
 * starts a visit, and a document's first page is never checked for obstacles.
 */
export async function fullLoad(visit: Visit, reason: ReloadReason): Promise<Ending> {
  // Whatever needs a full load may have changed what is stored.
  store.clear();
  shelf.clear();
  if (visit.isShown) spendDocument(reason);

  if (visit.refresh && browserIsNavigating()) {
    void returnMessages(visit.answer);
    return 'overtaken';
  }
  if (!hasLastWord(visit)) return 'overtaken';
  // Only the server may ask for a POST to be sent again.
  if (visit.post && reason !== 'redirect' && reason !== 'excluded') {
    if (!visit.isShown) reportFailedPost();
    return 'failed';
  }

  emitReload(reason);
  const returning = returnMessages(visit.answer);
  if (returning) {
    await returning;
    if (visit.signal.aborted) return 'overtaken';
  }
  endLoading();
  keepTyped(visit);
  handToBrowser(visit);
  return 'handed-over';
}
