import { setting } from '../forms/setting.ts';
import { consentState } from '../page/consent.ts';
import { changedSignal, documentStamp, type Stamp } from '../page/stamp.ts';
import { store } from './page-store.ts';

const otherTabs = new BroadcastChannel('refreshless');

/** Empties the store in every tab, since something may have changed on the server. */
export function invalidate(): void {
  store.clear();
  otherTabs.postMessage(null);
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
  if (consent !== storedConsent) store.clear();
  storedConsent = consent;
  checkTimings(observer.takeRecords());
}

export function watchForChanges(): void {
  otherTabs.onmessage = ({ data }: MessageEvent<Stamp['signals'] | null>) => {
    if (!data || changedSignal(data, documentStamp.signals)) store.clear();
  };
  // This page tells other tabs of a save by its message, and of a log-in or log-out by its signals.
  otherTabs.postMessage(documentStamp.hasMessages ? null : documentStamp.signals);
  observer.observe({ type: 'resource', buffered: true });

  // A POST counts as a change, also when the browser sends the form.
  addEventListener(
    'submit',
    ({ target, submitter }) => {
      if (/post/i.test(setting(target as Element, submitter, 'method') ?? '')) invalidate();
    },
    true,
  );
  // A document in the browser's back/forward cache hears of no changes.
  addEventListener('pageshow', ({ persisted }) => {
    if (persisted) store.clear();
  });
}
