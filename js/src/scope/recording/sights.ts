import { root } from '../../support/dom.ts';
import { keptElement } from '../../support/script-tag.ts';
import { callBack, handler, tell } from './journal.ts';
import { type Change, compareBuiltIns, compareWatched, stocks } from './stocks.ts';

// What the engine reads from the page as it judges a call. For the calls that it goes over later,
// the journal has each of these as it was then.

type Queue = Partial<unknown[]> | undefined;

/** Taken before look-ups.ts hooks it. */
const findAll = document.querySelectorAll.bind(document);

export const copyOfRoot = () => root.cloneNode() as HTMLElement;
export const outsideBody = (): Element[] => [...document.head.children, ...root.children];
export const keptElements = (): number => findAll(keptElement).length;

/** The queues of Google's tag and Tag Manager, and of Matomo and its Tag Manager. */
export const trackerQueues = () =>
  ['dataLayer', '_paq', '_mtm'].map((name) => {
    const value = Reflect.get(window, name) as Queue;
    return [name, value, value?.length, value?.push] as const;
  });

const sights = [copyOfRoot, outsideBody, keptElements, trackerQueues];

let isResting = true;

/** Records the sights, and once more when the script that is running has ended. */
export function look(changes: Change[] = []): void {
  if (handler) return;
  tell('sights', [changes, new Map(sights.map((see) => [see, see()]))]);
  if (!isResting) return;
  isResting = false;
  queueMicrotask(() => {
    look();
    isResting = true;
    tell('rest');
  });
}

/** Call it before a page script can run. Until then nothing is compared. */
export function startComparing(): void {
  if (!handler && !stocks.watched.size) {
    compareWatched();
    compareBuiltIns();
  }
}

/** As look(), where one script gives way to another. Only a site's lasting script needs `builtIns`. */
export function takeStock(builtIns?: boolean): void {
  const isComparing = !handler && stocks.watched.size;
  look(isComparing ? [...compareWatched(), ...(builtIns ? compareBuiltIns() : [])] : []);
}

/** As callBack(), and what the work does to globals is kept apart from what happens around it. */
export function callApart(name: string, work: () => unknown, self?: unknown): unknown {
  takeStock();
  return callBack(
    name,
    () => {
      const result = work();
      takeStock();
      return result;
    },
    self,
  );
}
