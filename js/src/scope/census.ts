import { all, root } from '../support/dom.ts';
import type { Effects } from '../support/page-scope.ts';
import { keptElement, temporaryElement } from '../support/script-tag.ts';
import { lastingJQuery } from './lasting-jquery.ts';
import { countListeners } from './registrations.ts';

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

function count(): Effects {
  const jQuery = lastingJQuery();
  const skipped = new Set(all(`:is(${passing}),:is(${passing}) *`, document.body));
  const elements = all('*', document.body).filter((element) => !skipped.has(element));
  let listeners = activity.intervals.size;
  for (const target of [window, document, root, document.body, ...elements]) {
    const native = countListeners(target);
    listeners += native;
    // jQuery has one native listener for all the handlers of a type.
    for (const { length } of native ? Object.values(jQuery?._data(target, 'events') ?? {}) : [])
      listeners += length - 1;
  }
  const marks = all('[data-once]').map((element) => element.getAttribute('data-once'));
  return {
    elements: elements.length,
    listeners,
    marks: marks.join(' ').match(/\S+/g)?.length ?? 0,
    hasActed: false,
  };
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
    for (const kind of ['elements', 'listeners', 'marks'] as const) {
      account[kind] += after[kind] - before[kind];
      account.hasActed ||= after[kind] !== before[kind];
    }
  }
}
