import { catchUp, invalidate } from '../cache/invalidation.ts';
import { store } from '../cache/page-store.ts';
import { cacheControl, parseStored } from '../cache/shown-page.ts';
import { obstacleToShowing } from '../page/obstacles.ts';
import type { Page } from '../page/page.ts';
import { documentStamp } from '../page/stamp.ts';
import { loadPartials } from '../partials/load.ts';
import { claimPrefetch } from '../prefetch/prefetches.ts';
import { render } from '../render/render.ts';
import { succeeds } from '../support/async.ts';
import { withoutFragment } from '../support/url.ts';
import { fetchPage } from './fetch-page.ts';
import { openOwnDocument } from './own-document.ts';
import { noteVisitIsShown } from './pending.ts';
import { accommodateAnswer } from './post-answer.ts';
import { refreshOf } from './refresh.ts';
import type { Visit } from './visit.ts';

/** Shows the stored copy of a visit's page, unless the fresh one comes first. */
async function preview(visit: Visit, fresh: Promise<unknown>): Promise<void> {
  const source = store.get(new URL(visit.url));
  if (
    !source ||
    source.noPreview ||
    visit.form ||
    withoutFragment(visit.url) === withoutFragment(location)
  )
    return;
  const page = parseStored(source);
  if (cacheControl(page.document) === 'no-preview') return;

  const overtaken = new AbortController();
  void succeeds(fresh).then(() => {
    overtaken.abort();
  });
  const previewing: Visit = { ...visit, signal: AbortSignal.any([visit.signal, overtaken.signal]) };
  await succeeds(render(page, previewing, 'preview'));
  if (previewing.shown) {
    visit.previewed = true;
    noteVisitIsShown(visit.signal);
  }
}

/** Gets and shows a visit's page. Returns the reason if it needs a full load. */
export async function loadPage(visit: Visit): Promise<string | undefined> {
  catchUp();
  const prefetch = claimPrefetch(visit);
  const stored = visit.action === 'restore' && store.get(visit.url);
  if (stored) return render(parseStored(stored), visit, 'store');

  const requested = new URL(visit.url);
  const fresh: Promise<Page | string | undefined> = prefetch
    ? prefetch.page.then(async (page) => page ?? fetchPage(visit))
    : fetchPage(visit);
  if (documentStamp.options.previews && !prefetch?.isReady && !visit.answer)
    await preview(visit, fresh);
  const page = await fresh.finally(() => {
    // The preview has made the history entry.
    if (visit.previewed) visit.action = 'replace';
  });
  visit.signal.throwIfAborted();
  if (typeof page !== 'object') return page;

  store.delete(requested);
  // A message tells of a change, also after a link such as "Disable".
  if (page.stamp?.hasMessages) invalidate();
  const reason = obstacleToShowing(page);
  if (reason) {
    if (!visit.post) return reason;
    if (await accommodateAnswer(page, visit, reason)) return undefined;
  }
  const { morphs, keepsPlace } = refreshOf(page, visit);
  if (morphs && !reason && (await (await loadPartials()).morphPage(page, visit))) return undefined;
  if (keepsPlace) {
    // The visitor may have followed an anchor in the preview.
    page.url = visit.url = new URL(location.href);
    visit.action = 'restore';
  }
  const lateReason = await render(page, visit);
  if (!lateReason || !visit.post) return lateReason;
  openOwnDocument(page, visit, lateReason);
  return undefined;
}
