import { performance } from '../../support/platform.ts';
import { caller } from '../judging/caller.ts';
import type { Undo } from '../judging/owners.ts';
import { onCall } from '../judging/replay.ts';
import { hook } from '../recording/hook.ts';

// The browser's timeline is the document's. A page script on a later page would report the first
// page's load as its own, so it is shown only the entries of its page.

/** The types of entries that tell of a document's load. */
const loadTypes = /^(?:navigation|paint|largest|first)/;

/** When the last page was left, or 0 on the document's first. */
let leftAt = 0;

const isLaterPage = (): boolean => leftAt > 0 && !caller().lasts;

/** Finds out what is buffered, which for most types only an observer can. */
let probe: PerformanceObserver | undefined;

/**
 * What is left of an `observe()` without the entries of earlier pages, or nothing. The observer
 * would be called for those too, and get an empty list.
 */
export function forOwnEntries(args: unknown[], observer: unknown): unknown[] | undefined {
  const options = Object(args[0]) as PerformanceObserverInit;
  if (!(observer instanceof PerformanceObserver) || observer === probe || !isLaterPage())
    return args;
  if (loadTypes.test(options.type ?? '')) return undefined;
  if (!options.buffered) return args;
  probe = new PerformanceObserver(() => undefined);
  probe.observe(options);
  const buffered = probe.takeRecords().flatMap(asSeenByPage).length > 0;
  probe.disconnect();
  return [{ ...options, buffered }];
}

/** Scripts count on a navigation's record. A time of 0 in it says that nothing was measured. */
function withoutTimes(timing: object, values?: object): object {
  const blank = (key: string, value: unknown): unknown =>
    typeof value === 'number' && key !== 'navigationStart' ? 0 : value;
  const json = { ...(JSON.parse(JSON.stringify(timing), blank) as object), ...values };
  return { ...json, toJSON: () => json };
}

function asSeenByPage(entry: PerformanceEntry): object[] {
  if (entry.entryType === 'navigation')
    return [withoutTimes(entry, { name: location.href, type: 'navigate' })];
  // An entry that spans the change of pages, such as the visit's own measure, is the new page's.
  return loadTypes.test(entry.entryType) || entry.startTime + entry.duration < leftAt
    ? []
    : [entry];
}

export function hideEarlierTimings(): void {
  for (const { prototype } of [Performance, PerformanceObserverEntryList])
    for (const by of ['', 'ByName', 'ByType']) hook(prototype, `getEntries${by}`, 'entries');
  hook(PerformanceObserver.prototype, 'takeRecords', 'entries');
  onCall('entries', (call) => {
    const entries = call() as PerformanceEntry[];
    return isLaterPage() ? entries.flatMap(asSeenByPage) : entries;
  });

  const real = Object.getOwnPropertyDescriptor(Performance.prototype, 'timing') ?? {};
  hook(real, 'get', 'timing');
  onCall('timing', (call) => (isLaterPage() ? withoutTimes(call() as object) : call()));
  Object.defineProperty(Performance.prototype, 'timing', real);
}

export const undoTimings: Undo = () => {
  leftAt = performance.now();
  return () => undefined;
};
