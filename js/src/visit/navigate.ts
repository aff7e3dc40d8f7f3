import type { Obstacle } from '../events/reload-reason.ts';
import { isLoading } from '../history/loading.ts';
import { guardObjects } from '../history/unload-guard.ts';
import { belongsToBrowser } from '../network/browser-urls.ts';
import { foreseenReload } from '../page/foresight.ts';
import { obstacleToAdvancing } from '../page/obstacles.ts';
import { holdsUnkeepableWork } from '../store/shown-page.ts';
import { leaveFor } from '../support/destination.ts';
import { isSamePageAnchor } from '../support/url.ts';
import type { Proposal } from '../turbo/visits.ts';
import { takeAnswerFor } from './answer-in-hand.ts';
import { carryOut } from './carry-out.ts';
import { isNavigating, stopVisit } from './current.ts';
import { Visit } from './visit.ts';

function obstacleToNavigating(): Obstacle | undefined {
  const obstacle =
    obstacleToAdvancing() ?? (guardObjects() ? { reason: 'unload_guard' } : undefined);
  return obstacle ?? (holdsUnkeepableWork() ? { reason: 'unsaved_work' } : undefined);
}

/** Starts the visit that a link, a script or a stream has proposed. */
export function navigate(proposal: Proposal): void {
  const { url, link, refresh } = proposal;
  // As in a browser, a script that leaves a page which is still loading adds no entry.
  const action = proposal.action ?? (isLoading() && !link ? 'replace' : 'advance');

  if (refresh) {
    // No refresh of a page that is about to be replaced, or has unsaved changes.
    if (!isNavigating() && !guardObjects()) void carryOut(new Visit({ ...proposal, action }));
  } else if (belongsToBrowser(url) || isSamePageAnchor(url)) {
    stopVisit();
    leaveFor(url, action);
  } else {
    const visit = new Visit({
      ...proposal,
      answer: takeAnswerFor(url),
      action: url.href === location.href ? 'replace' : action,
    });
    void carryOut(
      visit,
      obstacleToNavigating() ?? (visit.answer ? undefined : foreseenReload(url)),
    );
  }
}
