import { setting } from '../forms/setting.ts';
import { knownEntries } from '../history/entries.ts';
import { consentState } from '../page/consent.ts';
import { changedSignal, changedUser, documentStamp, type Stamp } from '../page/stamp.ts';
import { store } from './page-store.ts';
import { shelf } from './shelf.ts';
import { exemptShownPage } from './shown-page.ts';

let userIsConfirmed = true;

/** Whether the user is known to be the document's. If not, Back asks the server before it shows anything. */
export function isUserConfirmed(): boolean {
  return userIsConfirmed;
}

export function confirmUser(): void {
  userIsConfirmed = true;
}

export function doubtUser(): void {
  store.clear();
  userIsConfirmed = false;
}

/** Makes Back ask the server for each page that has been left, unless it holds the visitor's work. */
function forgetLeftPages(): void {
  store.clear();
  shelf.clear();
  for (const entry of knownEntries().values()) entry.takesCache = false;
}

/** Another tab has saved something (`null`), has cleared its cache, or has these signals. */
function hearOtherTab({ data }: MessageEvent<Stamp['signals'] | 'clear' | null>): void {
  const { signals } = documentStamp;
  if (data && (data === 'clear' || changedUser(data, signals))) {
    forgetLeftPages();
    exemptShownPage();
    if (data !== 'clear') doubtUser();
  } else if (!data || changedSignal(data, signals)) {
    store.clear();
  }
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
  forgetLeftPages();
  exemptShownPage();
  otherTabs?.postMessage('clear');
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
  if (consent !== storedConsent) forgetLeftPages();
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
  // back/forward cache. So there it hears of no changes, such as a log-out.
  addEventListener('pagehide', ({ persisted }) => {
    if (!persisted) return;
    otherTabs?.close();
    otherTabs = undefined;
  });
  addEventListener('pageshow', ({ persisted }) => {
    if (!persisted) return;
    otherTabs ??= openChannel();
    doubtUser();
  });
}
