import { readFromTab, writeToTab } from '../../../../js/src/support/tab-storage.ts';

/** Why a click ended in a full load. */
export interface Cause {
  reason: string;
  /** The paths of the click's two pages. */
  from: string;
  to: string;
  /** The files to blame, with spaces between them. An empty string stands for an inline script. */
  script?: string | undefined;
}

/** What the tab has not sent yet. src/Beacon/Beacon.php reads it, and has the same limits. */
interface Figures {
  /** The milliseconds of clicks that kept the document. */
  kept: number[];
  /** Those of clicks that ended in a full load, outside the control group and in it. */
  full: number[];
  control: number[];
  causes: Cause[];
  prefetched: number;
  used: number;
}

const mostKept = 50;
const mostFullLoads = 5;
const mostPrefetches = 1000;
const longestPath = 500;
const longestScript = 2000;

/** The figures wait in the tab's storage, since a document may go on after its one beacon. */
const key = 'refreshless.report';

export function updateFigures(change: (figures: Figures) => unknown): void {
  const none = { kept: [], full: [], control: [], causes: [], prefetched: 0, used: 0 };
  const figures = (readFromTab(key) ?? none) as Figures;
  change(figures);
  writeToTab(key, JSON.stringify(figures));
}

export function addCause({ reason, from, to, script }: Cause): void {
  updateFigures(({ causes }) =>
    causes.push({
      reason,
      from: from.slice(0, longestPath),
      to: to.slice(0, longestPath),
      // Drops each file's query, and those of an aggregate's files that are past the limit.
      script: script
        ?.replace(/[?#]\S*/g, '')
        .replace(new RegExp(`^(.{0,${longestScript}})(?: .*|$)|.*`), '$1'),
    }),
  );
}

/** Takes as much as one beacon may hold. The rest waits for the next document's. */
function takeFigures(figures: Figures): Figures {
  const take = (counter: 'prefetched' | 'used'): number => {
    const taken = Math.min(figures[counter], mostPrefetches);
    figures[counter] -= taken;
    return taken;
  };
  return {
    kept: figures.kept.splice(0, mostKept),
    full: figures.full.splice(0, mostFullLoads),
    control: figures.control.splice(0, mostFullLoads),
    causes: figures.causes.splice(0, mostFullLoads),
    prefetched: take('prefetched'),
    used: take('used'),
  };
}

/** Being hidden is the last thing that a document can count on hearing, above all on a phone. */
export function sendWhenHidden(): void {
  const device = matchMedia('(pointer: coarse)').matches ? 'phone' : 'desktop';
  let isSent = false;
  document.addEventListener('visibilitychange', () => {
    if (isSent || !document.hidden) return;
    updateFigures((figures) => {
      const taken = takeFigures(figures);
      isSent = Object.values(taken).some((value: unknown[] | number) =>
        Array.isArray(value) ? value.length : value,
      );
      if (isSent)
        navigator.sendBeacon(
          Drupal.url('refreshless/report'),
          JSON.stringify({ device, ...taken }),
        );
    });
  });
}
