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

/** Whether entries of a type would tell the caller of an earlier page's load. */
export function isEarlierLoad(type = ''): boolean {
  return loadTypes.test(type) && isLaterPage();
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
