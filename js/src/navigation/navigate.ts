import { store } from '../cache/page-store.ts';
import { emitTurbo } from '../events/emit.ts';
import { emitLoad } from '../page/first-page.ts';
import { obstacleToAdvancing, obstacleToLeaving } from '../page/obstacles.ts';
import { spendDocument } from '../page/spent.ts';
import { showsPreview } from '../render/render.ts';
import { isSamePageAnchor } from '../support/url.ts';
import { takeAnswerFor } from './answer-in-hand.ts';
import { belongsToBrowser } from './browser-urls.ts';
import { fullLoad } from './full-load.ts';
import { guardObjects } from './guard.ts';
import { addressIsAhead, directionOf, returnToShownPage } from './history.ts';
import { loadPage } from './load-page.ts';
import { isLoading } from './loading.ts';
import { returnMessages } from './messages.ts';
import {
  beginNavigation,
  browserIsNavigating,
  endNavigation,
  isNavigating,
  overruleBrowser,
  stopNavigation,
} from './pending.ts';
import type { Action, Visit } from './visit.ts';

/** Carries a visit out, or hands it to the browser if there is a reason to. */
export async function carryOut(
  plan: Omit<Visit, 'signal'>,
  reason: string | null | undefined = obstacleToLeaving(),
): Promise<Visit> {
  // A stream's refresh is not the visitor's wish, and gives way to a full load that is.
  if (!plan.refresh) overruleBrowser();
  const visit: Visit = { ...plan, signal: beginNavigation(directionOf(plan.action)) };
  emitTurbo('visit', { url: visit.url.href, action: visit.action });

  let isReady = false;
  try {
    reason ??= await loadPage(visit);
    isReady = !!visit.shown && !reason && !visit.handedOver;
  } catch (error) {
    if (!visit.signal.aborted) {
      reportError(error);
      reason = 'error';
    }
  }

  // Whatever needs a full load may have changed what is stored.
  if (reason) store.clear();
  if (reason && visit.shown) spendDocument(reason);
  const isCurrent = !visit.signal.aborted || (visit.shown && !isNavigating());
  if (reason && visit.refresh && browserIsNavigating()) void returnMessages(visit.answer);
  else if (reason && isCurrent) await fullLoad(visit, reason);
  endNavigation(visit.signal);

  if (isReady) emitLoad(false);
  // It showed no page, as a download does, and has left a Back or a preview unfinished.
  else if (
    isCurrent &&
    !reason &&
    !visit.handedOver &&
    visit.action !== 'restore' &&
    (addressIsAhead() || showsPreview())
  )
    restore();
  return visit;
}

export function navigate(
  wish: Pick<Visit, 'url' | 'link' | 'refresh'> & { action?: Action },
): void {
  const { url, link, refresh, action = isLoading() && !link ? 'replace' : 'advance' } = wish;
  const plan = { ...wish, action };
  if (refresh) {
    // The page is about to be replaced, or has unsaved changes.
    if (!isNavigating() && !guardObjects()) void carryOut(plan);
  } else if (belongsToBrowser(url) || isSamePageAnchor(url)) {
    stopNavigation();
    location[action === 'advance' ? 'assign' : 'replace'](url);
  } else {
    void carryOut(
      {
        ...plan,
        answer: takeAnswerFor(url),
        action: url.href === location.href ? 'replace' : action,
      },
      obstacleToAdvancing() ?? (guardObjects() ? 'unload_guard' : undefined),
    );
  }
}

/** Shows the page of the history entry that the browser has moved to. */
export function restore(): void {
  // The address has changed already, so the browser's own question is too late.
  if (guardObjects() && !confirm(Drupal.t('Leave this page? Your changes may not be saved.'))) {
    returnToShownPage();
  } else {
    void carryOut({ url: new URL(location.href), action: 'restore' });
  }
}
