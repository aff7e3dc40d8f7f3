import { readFromTab, writeToTab } from '../../../../js/src/support/tab-storage.ts';

// A document sends one beacon, and measures nothing after that. To keep later clicks for the next
// document would favour those that end in a full load, since only they are sure to get one.

/** Why a click ended in a full load. */
export interface Cause {
  reason: string;
  /** The paths of the click's two pages. */
  from: string;
  to: string;
  /** The files to blame, with spaces between them. An empty string stands for an inline script. */
  script?: string | undefined;
  /** Whether the page had been fetched in vain. */
  tried?: boolean | undefined;
}

/** src/Beacon/Beacon.php reads these, and has the same limits. */
const figures = {
  device: matchMedia('(pointer: coarse)').matches ? 'phone' : 'desktop',
  /** The milliseconds of clicks that kept the document. */
  kept: [] as number[],
  /** Those of a click that led to this document, outside the control group or in it. */
  full: [] as number[],
  control: [] as number[],
  causes: [] as Cause[],
  prefetched: 0,
  used: 0,
};

const mostKept = 50;
const mostCauses = 5;
const mostPrefetches = 1000;
const longestPath = 500;
const longestScript = 2000;

const countedKey = 'refreshless.report.counted';

let hasFigures = false;
export let isSent = false;

function send(): void {
  if (isSent || !hasFigures) return;
  isSent = true;
  // One tab's clicks are alike, so the report needs to know how many tabs its samples are from.
  const { kept, full, control } = figures;
  const isNew = kept.length + full.length + control.length > 0 && !readFromTab(countedKey);
  if (isNew) writeToTab(countedKey, 'true');
  const tabs = isNew && { [control.length ? 'control_tabs' : 'tabs']: 1 };
  navigator.sendBeacon(Drupal.url('refreshless/report'), JSON.stringify({ ...figures, ...tabs }));
}

export function record(change: (own: typeof figures) => unknown): void {
  if (isSent) return;
  change(figures);
  hasFigures = true;
  const { kept, causes, prefetched } = figures;
  if (kept.length === mostKept || causes.length === mostCauses || prefetched === mostPrefetches)
    send();
}

export function recordCause({ from, to, script, ...rest }: Cause): void {
  record(({ causes }) =>
    causes.push({
      ...rest,
      from: from.slice(0, longestPath),
      to: to.slice(0, longestPath),
      script: script?.replace(/[?#]\S*/g, '').slice(0, longestScript),
    }),
  );
}

/** Being hidden is the last thing that a document can count on hearing, above all on a phone. */
export function sendWhenHidden(): void {
  document.addEventListener('visibilitychange', () => {
    if (document.hidden) send();
  });
  addEventListener('pagehide', send);
}
