import { setting } from '../forms/setting.ts';
import { changedSignal, documentStamp, type Stamp } from '../page/stamp.ts';
import { store } from './page-store.ts';

const otherTabs = new BroadcastChannel('refreshless');

/** Something may have changed on the server. No tab may trust what it holds. */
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

/** Takes in requests that have only just ended. Call it before using the store. */
export function catchUp(): void {
  checkTimings(observer.takeRecords());
}

export function watchForChanges(): void {
  otherTabs.onmessage = ({ data }: MessageEvent<Stamp['signals'] | null>) => {
    if (!data || changedSignal(data, documentStamp.signals)) store.clear();
  };
  // A message tells of a save. Other signals tell of a log-in or log-out.
  otherTabs.postMessage(documentStamp.hasMessages ? null : documentStamp.signals);
  observer.observe({ type: 'resource', buffered: true });

  // Also for a form that the browser sends.
  addEventListener(
    'submit',
    ({ target, submitter }) => {
      if (/post/i.test(setting(target as Element, submitter, 'method') ?? '')) invalidate();
    },
    true,
  );
  // The document has heard nothing while it was away.
  addEventListener('pageshow', ({ persisted }) => {
    if (persisted) store.clear();
  });
}
