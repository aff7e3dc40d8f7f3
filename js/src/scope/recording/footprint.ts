import { root } from '../../support/dom.ts';
import { tally } from './hook.ts';

/** What a piece of code has done to the page. */
export interface Footprint {
  records: MutationRecord[];
  calls: [name: string, self: unknown][];
}

const { MutationObserver } = window;
// eslint-disable-next-line @typescript-eslint/unbound-method -- Taken before they are hooked.
const { observe, disconnect } = MutationObserver.prototype;

export function footprintOf(work: () => unknown): Footprint {
  const observer = new MutationObserver(() => undefined);
  observe.call(observer, root, { subtree: true, childList: true, attributeOldValue: true });
  const outer = tally.calls;
  const calls = (tally.calls = []);
  try {
    work();
    return { records: observer.takeRecords(), calls };
  } finally {
    tally.calls = outer;
    disconnect.call(observer);
  }
}
