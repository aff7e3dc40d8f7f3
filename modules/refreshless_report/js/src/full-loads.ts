import { findStart, writtenPageKey } from '../../../../js/src/support/start.ts';
import { readFromTab, writeToTab } from '../../../../js/src/support/tab-storage.ts';
import { documentTiming } from '../../../../js/src/support/timing.ts';
import { parseUrl } from '../../../../js/src/support/url.ts';
import { addCause, updateFigures } from './beacon.ts';

// A click that ends in a full load begins in one document and ends in the next. The first leaves
// a note, and the second takes the time.

/** Its times are by the wall clock, which is the only one that two documents share. */
interface Departure {
  leftAt: number;
  /** Missing if the document was left in another way than by a link. */
  clickedAt?: number | undefined;
  /** Whether RefreshLess has given a reason for the full load, which is counted already. */
  hasReason?: boolean | undefined;
}

const key = 'refreshless.report.departure';

/** A browser follows a link at once. A later navigation is not that click's. */
const longestDelay = 1000;

const wallTime = (time: number): number => Date.now() - performance.now() + time;

export function noteDeparture(click?: { timeStamp: number; hasReason?: boolean }): void {
  const departure: Departure = {
    leftAt: Date.now(),
    clickedAt: click && wallTime(click.timeStamp),
    hasReason: click?.hasReason,
  };
  writeToTab(key, JSON.stringify(departure));
}

/** When the link that led to this document was clicked, if a link did. */
function clickTime(timing: PerformanceNavigationTiming, departure?: Departure): number | undefined {
  const startedAt = wallTime(0);
  if (departure?.hasReason) return timing.type === 'back_forward' ? undefined : departure.clickedAt;
  if (
    timing.type !== 'navigate' ||
    parseUrl(document.referrer, 'about:')?.origin !== location.origin
  )
    return undefined;
  if (departure)
    return startedAt - (departure.clickedAt ?? 0) < longestDelay ? departure.clickedAt : undefined;
  // The last page was left before it was measured. A new tab, or a form's redirect, is no click.
  return history.length > 1 && !timing.redirectCount ? startedAt : undefined;
}

/** Behaviours are attached by then. BigPipe holds the document open, but not its first content. */
function usableTime(timing: PerformanceNavigationTiming): number {
  const [paint] = performance.getEntriesByName('first-contentful-paint');
  const isStreamed = !!drupalSettings.bigPipePlaceholderIds;
  return Math.min(
    timing.domContentLoadedEventEnd,
    isStreamed && paint ? paint.startTime : Infinity,
  );
}

/** Counts the click that has led to this document. */
export function noteArrival(): void {
  const note = readFromTab(key) as Departure | null;
  // An older note is for a document that was left before it could read it.
  const departure = note && note.leftAt >= wallTime(0) ? note : undefined;
  const timing = documentTiming();
  // A hidden tab loads at its leisure, and a written document has its forerunner's timing.
  if (!timing || document.hidden || Symbol.for(writtenPageKey) in document) return;
  const clickedAt = clickTime(timing, departure);
  if (clickedAt === undefined) return;

  const isControl = findStart()?.isControl;
  const time = Math.max(0, Math.round(wallTime(usableTime(timing)) - clickedAt));
  updateFigures((figures) => figures[isControl ? 'control' : 'full'].push(time));
  if (!isControl && !departure?.hasReason) {
    const [from, to] = [new URL(document.referrer).pathname, new URL(timing.name).pathname];
    addCause({ reason: 'not_started', from, to });
  }
}
