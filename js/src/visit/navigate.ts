import { emitTurbo } from '../events/emit.ts';
import type { Obstacle } from '../events/reload-reason.ts';
import { isLoading } from '../history/loading.ts';
import { guardObjects } from '../history/unload-guard.ts';
import { belongsToBrowser } from '../network/browser-urls.ts';
import { foreseenReload } from '../page/foresight.ts';
import { obstacleToAdvancing } from '../page/obstacles.ts';
import { holdsUnkeepableWork } from '../store/shown-page.ts';
import { leaveFor } from '../support/destination.ts';
import { start } from '../support/start.ts';
import { isSamePageAnchor } from '../support/url.ts';
import { takeAnswerFor } from './answer-in-hand.ts';
import { carryOut } from './carry-out.ts';
import { isNavigating, stopVisit } from './current.ts';
import { type RefreshWish, Visit } from './visit.ts';

/** How a link, a script or a stream asks for a visit. */
interface Proposal {
  action?: string | null;
  link?: Element;
  refresh?: RefreshWish;
}

function obstacleToNavigating(): Obstacle | undefined {
  const obstacle =
    obstacleToAdvancing() ?? (guardObjects() ? { reason: 'unload_guard' } : undefined);
  return obstacle ?? (holdsUnkeepableWork() ? { reason: 'unsaved_work' } : undefined);
}

/** Starts a visit, unless a listener cancels it. */
export function proposeVisit(url: URL, proposal?: Proposal): void {
  if (emitTurbo('before-visit', { url: url.href }, { cancelable: true })) navigate(url, proposal);
}

export function navigate(url: URL, { action: wish, link, refresh }: Proposal = {}): void {
  // As in a browser, a script that leaves a page which is still loading adds no entry.
  const usual = isLoading() && !link ? 'replace' : 'advance';
  const action = wish === 'replace' || wish === 'advance' ? wish : usual;
  const answer = refresh ? undefined : takeAnswerFor(url);

  if (refresh) {
    // No refresh of a page that is about to be replaced, or has unsaved changes.
    if (!isNavigating() && !guardObjects()) void carryOut(new Visit({ url, refresh, action }));
  } else if (belongsToBrowser(url) || isSamePageAnchor(url) || (start.isControl && !answer)) {
    stopVisit();
    leaveFor(url, action);
  } else {
    const visit = new Visit({
      url,
      link,
      answer,
      action: url.href === location.href ? 'replace' : action,
    });
    void carryOut(visit, obstacleToNavigating() ?? (answer ? undefined : foreseenReload(url)));
  }
}
