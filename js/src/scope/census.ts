import { all, root, unshadowed, words } from '../support/dom.ts';
import type { Effects } from '../support/page-scope.ts';
import { keptElement, temporaryElement } from '../support/script-tag.ts';
import { type Handler, lastingJQuery } from './lasting-jquery.ts';
import { hasListened, inPlace, type Registration } from './registrations.ts';

// Measures what a piece of code builds or tears down, which tells whether a page can wake.

export const activity = {
  /** Counts each start and end of a timer or an observer. */
  acts: 0,
  intervals: new Set<unknown>(),
};

// eslint-disable-next-line @typescript-eslint/unbound-method -- The browser's own, taken before it is hooked.
const { observe } = MutationObserver.prototype;

/** What does not stay with a page that is set aside. */
const passing = `${keptElement},${temporaryElement},#drupal-live-announce`;

type Listener = Registration | Handler;

/** A target's listeners. jQuery has one native listener for all the handlers of a type. */
function listenersOf(target: object): Listener[] {
  const jQuery = lastingJQuery();
  return inPlace(target).flatMap((native): Listener[] =>
    jQuery && native.listener === jQuery._data(target, 'handle')
      ? (jQuery._data(target, 'events')?.[native.type] ?? [])
      : [native],
  );
}

interface Census extends Record<'elements' | 'listeners' | 'marks', number> {
  byTarget: Map<EventTarget, Listener[]>;
}

function count(): Census {
  const { body } = document;
  const skipped = new Set(all(passing, body).flatMap((one) => [one, ...all('*', one)]));
  const elements = body.getElementsByTagName('*');
  const census: Census = {
    elements: elements.length - skipped.size,
    listeners: activity.intervals.size,
    marks: all('[data-once]').flatMap((element) => words(element, 'data-once')).length,
    byTarget: new Map(),
  };
  const note = (target: EventTarget | null): void => {
    if (!target || !hasListened(target) || skipped.has(target as HTMLElement)) return;
    const listeners = listenersOf(target);
    census.byTarget.set(target, listeners);
    census.listeners += listeners.length;
  };
  [window, document, root, body].forEach(note);
  for (let index = elements.length; index--;) note(elements.item(index));
  return census;
}

/** What two listeners have in common if one statement has added both. */
function looksOf(one: Listener): string {
  return String(
    'handler' in one
      ? [one.origType, one.namespace, one.selector, one.handler]
      : [one.type, one.listener],
  );
}

function remove(target: EventTarget, one: Listener): void {
  if (!('handler' in one)) {
    unshadowed(target).removeEventListener(one.type, one.listener as EventListener, one.options);
    return;
  }
  // jQuery's own way would also remove the twin, if that has the same function.
  const handlers = lastingJQuery()?._data(target, 'events')?.[one.type];
  if (!handlers?.includes(one)) return;
  handlers.splice(handlers.indexOf(one), 1);
  if (one.selector) handlers.delegateCount--;
}

/** Functions that remove the listeners of which a second has been added in between. */
function repeated(before: Census, after: Census): (() => void)[] {
  return [...after.byTarget].flatMap(([target, listeners]) => {
    const older = listeners.filter((one) => before.byTarget.get(target)?.includes(one));
    return listeners.flatMap((added) => {
      const twins = older.includes(added)
        ? []
        : older.filter((one) => looksOf(one) === looksOf(added));
      return twins.length === 1 ? twins.map((twin) => remove.bind(undefined, target, twin)) : [];
    });
  });
}

function isChange({ target, attributeName: name, oldValue }: MutationRecord): boolean {
  return !name || (target as Element).getAttribute(name) !== oldValue;
}

/** Does work, and adds its effects to an account. */
export function measure<Result>(account: Effects, work: () => Result): Result {
  const before = count();
  const observer = new MutationObserver(() => undefined);
  observe.call(observer, root, { subtree: true, childList: true, attributeOldValue: true });
  const { acts } = activity;
  try {
    return work();
  } finally {
    const after = count();
    account.hasActed ||= activity.acts > acts || observer.takeRecords().some(isChange);
    observer.disconnect();
    account.repeated = after.listeners > before.listeners ? repeated(before, after) : [];
    for (const kind of ['elements', 'listeners', 'marks'] as const) {
      account[kind] += after[kind] - before[kind];
      account.hasActed ||= after[kind] !== before[kind];
    }
  }
}
