import { root } from '../../support/dom.ts';
import { keptElement } from '../../support/script-tag.ts';
import { callBack, handler, tell } from './journal.ts';
import { type Change, compareBuiltIns, compareWatched } from './stocks.ts';

// What the engine reads from the page as it judges a call. For the calls that it goes over later,
// the journal has each of these as it was then.

type Queue = { length?: number; push?: unknown } | undefined;

/** Taken before look-ups.ts hooks it. */
export const findAll = document.querySelectorAll.bind(document);

export const copyOfRoot = (): HTMLElement => root.cloneNode() as HTMLElement;
export const outsideBody = (): Element[] => [...document.head.children, ...root.children];
export const keptElements = (): number => findAll(keptElement).length;

/** The queues of Google's tag and Tag Manager, and of Matomo and its Tag Manager. */
export const trackerQueues = (): (readonly [
  name: string,
  Queue,
  length?: number,
  push?: unknown,
])[] =>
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

export let isComparing = false;

/**
 * As look(), where one script gives way to another. Nothing is compared until a page script
 * `mayFollow`. After that, only a site's lasting script needs the `builtIns` compared.
 */
export function takeStock(builtIns?: boolean, mayFollow?: boolean): void {
  if (handler) return;
  if (mayFollow && !isComparing) isComparing = builtIns = true;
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
