import { all, root } from '../support/dom.ts';
import type { Effects } from '../support/page-scope.ts';
import { keptElement, temporaryElement } from '../support/script-tag.ts';
import { lastingJQuery } from './lasting-jquery.ts';
import { inPlace } from './registrations.ts';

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

interface Listener {
  target: EventTarget;
  /** What two listeners have in common if one statement has added both. */
  looks: () => string;
  remove: () => void;
}

/** The listeners of some targets, by jQuery's record of each or by ours. */
function listenersOf(targets: EventTarget[]): Map<object, Listener> {
  const jQuery = lastingJQuery();
  const found = new Map<object, Listener>();
  for (const target of targets) {
    for (const native of inPlace(target)) {
      const { type, listener, options } = native;
      // jQuery has one native listener for all the handlers of a type.
      const isJQuerys = jQuery && listener === jQuery._data(target, 'handle');
      if (!isJQuerys) {
        const remove = (): void => {
          EventTarget.prototype.removeEventListener.call(
            target,
            type,
            listener as EventListener,
            options,
          );
        };
        found.set(native, { target, looks: () => type + String(listener), remove });
        continue;
      }
      for (const one of jQuery._data(target, 'events')?.[type] ?? []) {
        const { origType, namespace, selector, handler } = one;
        const remove = (): void => {
          jQuery.event.remove(target, `${origType}.${namespace}`, handler, selector);
        };
        found.set(one, {
          target,
          looks: () => [origType, namespace, selector, handler].join(),
          remove,
        });
      }
    }
  }
  return found;
}

interface Census extends Record<'elements' | 'listeners' | 'marks', number> {
  found: Map<object, Listener>;
}

function count(): Census {
  const skipped = new Set(all(`:is(${passing}),:is(${passing}) *`, document.body));
  const elements = all('*', document.body).filter((element) => !skipped.has(element));
  const found = listenersOf([window, document, root, document.body, ...elements]);
  const marks = all('[data-once]').map((element) => element.getAttribute('data-once'));
  return {
    elements: elements.length,
    listeners: found.size + activity.intervals.size,
    marks: marks.join(' ').match(/\S+/g)?.length ?? 0,
    found,
  };
}

/** Functions that remove the listeners of which a second has been added in between. */
function repeated({ found: before }: Census, { found: after }: Census): (() => void)[] {
  const older = [...before].flatMap(([key, listener]) => (after.has(key) ? listener : []));
  return [...after].flatMap(([key, { target, looks }]) => {
    const twins = before.has(key)
      ? []
      : older.filter((one) => one.target === target && one.looks() === looks());
    return twins.length === 1 ? twins.map(({ remove }) => remove) : [];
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
