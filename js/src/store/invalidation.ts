import { setting } from '../forms/setting.ts';
import { consentState } from '../page/consent.ts';
import { changedSignal, changedUser, documentStamp, type Stamp } from '../page/stamp.ts';
import { store } from './page-store.ts';
import { shelf } from './shelf.ts';
import { dropLivePages } from './shown-page.ts';

function hearOtherTab({ data }: MessageEvent<Stamp['signals'] | null>): void {
  if (!data || changedSignal(data, documentStamp.signals)) store.clear();
  if (data && changedUser(data, documentStamp.signals)) dropLivePages();
}

function openChannel(): BroadcastChannel {
  return Object.assign(new BroadcastChannel('refreshless'), { onmessage: hearOtherTab });
}

let otherTabs: BroadcastChannel | undefined = openChannel();

/**
 * Empties the store in every tab, since something may have changed on the server. As in a
 * browser's own cache, the pages that are set aside stay.
 */
export function invalidate(): void {
  store.clear();
  otherTabs?.postMessage(null);
}

/** As invalidate(), and drops the pages that are set aside too. */
export function clearAllTabs(): void {
  store.clear();
  dropLivePages();
  // These signals are nobody's.
  otherTabs?.postMessage({});
}

/**
 * The server marks its answers to unsafe requests, which is the only way to hear
 * of any script's fetch() without replacing that function.
 */
function checkTimings(entries: PerformanceEntry[]): void {
  const isUnsafe = ({ serverTiming = [] }: Partial<PerformanceResourceTiming>): boolean =>
    serverTiming.some(({ name }) => name === 'refreshless-unsafe');
  if (entries.some(isUnsafe)) invalidate();
}

const observer = new PerformanceObserver((list) => {
  checkTimings(list.getEntries());
});

/** The choices under which the stored pages came. The server may leave out what is not allowed. */
let storedConsent = consentState();

/** Takes in requests that have only just ended, and new consent. Call it before using the store. */
export function catchUpOnChanges(): void {
  const consent = consentState();
  if (consent !== storedConsent) {
    store.clear();
    shelf.clear();
  }
  storedConsent = consent;
  checkTimings(observer.takeRecords());
}

export function watchForChanges(): void {
  // This page tells other tabs of a save by its message, and of a log-in or log-out by its signals.
  if (documentStamp.hasMessages) otherTabs?.postMessage(null);
  otherTabs?.postMessage(documentStamp.signals);
  observer.observe({ type: 'resource', buffered: true });

  // A POST counts as a change, also when the browser sends the form.
  addEventListener(
    'submit',
    ({ target, submitter }) => {
      if (/post/i.test(setting(target as Element, submitter, 'method') ?? '')) invalidate();
    },
    true,
  );
  // Any message, such as the next document's, would throw this one out of the browser's
  // back/forward cache. So there it hears of no changes, and trusts nothing afterwards.
  addEventListener('pagehide', ({ persisted }) => {
    if (!persisted) return;
    otherTabs?.close();
    otherTabs = undefined;
  });
  addEventListener('pageshow', ({ persisted }) => {
    if (!persisted) return;
    otherTabs ??= openChannel();
    store.clear();
    shelf.clear();
  });
}
