import { fileKeys } from '../support/script-tag.ts';
import { type Owner, pageOwner, type Redo, redoAll } from './owners.ts';
import { runningScript } from './sources.ts';

// A tracker that starts works through its whole queue. So where lasting scripts and page scripts
// share a queue, each page must find in it what a full load would: the lasting scripts' set-up,
// such as a default for consent, and nothing that an earlier page has put there.

/** Those of Google's tag and Tag Manager, and of Matomo and its Tag Manager. */
const names = ['dataLayer', '_paq', '_mtm'];

interface Queue {
  entries: unknown[];
  /** How many of the entries have been given an owner. */
  settled: number;
  /** What lasting scripts have added as they loaded, and will not add again. */
  setUp: unknown[];
  /** A page script has added to the queue before a tracker took it over. */
  isFedByPage?: boolean;
  tracker?: Owner;
}

const queues = new Map<string, Queue>();

/** Nothing tells when an inline script has run, so the next entries count as that script's. */
let expectsSetUp = false;

export function expectSetUp(): void {
  expectsSetUp = true;
}

/** A tracker gives the queue a `push` of its own, or puts an object with one in its place. */
function isTakenOver(value: unknown): boolean {
  const push = (value as { push?: unknown } | undefined)?.push;
  return !!push && push !== Array.prototype.push;
}

function runningOwner(): Owner | undefined {
  const script = runningScript();
  return script?.src ? pageOwner(fileKeys(script)[0]) : undefined;
}

/** Gives an owner what has happened to the queues since the last call. */
export function settleQueues(owner: Owner, isSetUp = false): void {
  isSetUp ||= expectsSetUp;
  expectsSetUp = false;
  for (const name of names) {
    const value: unknown = Reflect.get(window, name);
    let queue = queues.get(name);
    if (Array.isArray(value) && value !== queue?.entries)
      queues.set(
        name,
        (queue = { ...queue, entries: value, settled: 0, setUp: queue?.setUp ?? [] }),
      );
    if (!queue) continue;

    if (isTakenOver(value))
      queue.tracker ??= owner.lasts || owner.file ? owner : (runningOwner() ?? owner);
    const added = queue.entries.slice(queue.settled);
    queue.settled = queue.entries.length;
    if (isSetUp) queue.setUp.push(...added);
    else if (added.length && !owner.lasts && !queue.tracker) queue.isFedByPage = true;
  }
}

/** A tracker that only lasting scripts have set up was meant to last with them. */
export function trackersOfLastingScripts(): Owner[] {
  return [...queues.values()].flatMap(({ tracker, setUp, isFedByPage }) =>
    tracker?.file && setUp.length && !isFedByPage ? [tracker] : [],
  );
}

function undoQueue(name: string, queue: Queue): Redo {
  const { entries, setUp } = queue;
  const [held, push] = [[...entries], Object.getOwnPropertyDescriptor(entries, 'push')];
  const value: unknown = Reflect.get(window, name);
  queues.delete(name);
  if (setUp.length || value) {
    // The array stays the same, since a lasting script may hold it.
    Reflect.deleteProperty(entries, 'push');
    entries.splice(0, Infinity, ...setUp);
    Reflect.set(window, name, entries);
    queues.set(name, { entries, setUp, settled: entries.length });
  }
  return () => {
    if (queues.get(name)?.tracker?.lasts) return;
    entries.splice(0, Infinity, ...held);
    if (push) Reflect.defineProperty(entries, 'push', push);
    if (value) Reflect.set(window, name, value);
    queues.set(name, queue);
  };
}

/** Call it once the page's globals are gone. */
export function undoQueues(): Redo {
  return redoAll(
    [...queues]
      .filter(([, { tracker, isFedByPage }]) => (tracker ? !tracker.lasts : isFedByPage))
      .map(([name, queue]) => undoQueue(name, queue)),
  );
}
