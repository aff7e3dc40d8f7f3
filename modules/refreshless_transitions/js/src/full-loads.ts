import { historyKey, readFromTab, writeToTab } from '../../../../js/src/support/tab-storage.ts';

/** The reasons for a full load which say that RefreshLess is off on the next page. */
const leadsOff = /^(?:excluded|missing_signals)$/;

/** Adds this document's history entries to those known to have transitions, and gives their IDs. */
function noteAnimatedEntries(): string[] {
  const key = historyKey('transitions');
  const stored = readFromTab(key);
  const ids = navigation
    .entries()
    .filter(
      ({ id, sameDocument }) => sameDocument || (Array.isArray(stored) && stored.includes(id)),
    )
    .map(({ id }) => id);
  writeToTab(key, JSON.stringify(ids));
  return ids;
}

/**
 * Calls off the browser's transition to a page where RefreshLess is off. That page does not
 * ask for one, which Chromium would report there as an uncaught error.
 */
export function watchFullLoads(): void {
  let isLeadingOff = false;
  addEventListener('refreshless:reload', ({ detail }) => {
    isLeadingOff = leadsOff.test(detail.reason);
  });
  addEventListener('pageswap', ({ activation, viewTransition }) => {
    // A browser without the Navigation API gives no activation.
    if (viewTransition && activation) {
      const isAnimated = noteAnimatedEntries().includes(activation.entry.id);
      if (activation.navigationType === 'traverse') isLeadingOff = !isAnimated;
    }
    if (isLeadingOff) {
      viewTransition?.ready.catch(() => undefined);
      viewTransition?.skipTransition();
    }
    isLeadingOff = false;
  });
}
