import { listenLast } from '../support/listen-last.ts';
import { navigation } from '../support/platform.ts';
import { withoutFragment } from '../support/url.ts';
import { browserIsNavigating } from './browser-load.ts';
import { navigationApi } from './entries.ts';

// A browser shows its spinner and its Stop button only during a navigation, and a fetch() that Stop
// has ended looks like one whose network failed. So while we load, a stand-in navigation is kept
// pending. It never commits, and so changes nothing, and it is aborted when the visitor stops.

/** A load that the visitor can stop. */
interface Load {
  /** Also called when a navigation of the visitor's takes the load's place. */
  stop: () => void;
  /** Called afterwards, if none has. */
  stay?: () => void;
}

const loads = new Set<Load>();

/** Ends the stand-in. Set while one is pending. */
let release: (() => void) | undefined;

/** The navigation that has begun since the stand-in did. */
let successor: NavigateEvent | undefined;

function stopLoads(): void {
  const stopped = [...loads];
  successor = undefined;
  for (const load of stopped) load.stop();
  // A navigation aborts the stand-in before it announces itself.
  setTimeout(() => {
    if (!successor) for (const load of stopped) load.stay?.();
  });
}

function beginStandIn(): void {
  const isWanted = loads.size > 0 && !release && !browserIsNavigating();
  if (!isWanted || !('NavigationPrecommitController' in window)) return;
  const options = { history: 'replace', info: loads } as const;
  const { committed, finished } =
    navigationApi()?.navigate(withoutFragment(location), options) ?? {};
  void Promise.allSettled([committed, finished]);
}

function handleAbort(): void {
  if (!successor) stopLoads();
  // A script's pushState() stops no load, and neither does a download.
  else if (successor.destination.sameDocument || successor.downloadRequest !== null)
    setTimeout(beginStandIn);
}

function holdStandIn(event: NavigateEvent): void {
  // The site's own listeners would take it for a page view.
  event.stopImmediatePropagation();
  if (event.defaultPrevented) return;
  const held = new AbortController();
  const pending = new Promise<void>((_, reject) => {
    release = () => {
      release = undefined;
      held.abort();
      reject(held.signal.reason as Error);
    };
  });
  event.intercept({ precommitHandler: () => pending });
  const onAbort = (): void => {
    release?.();
    successor = undefined;
    // By then, a script that has aborted it by navigating has announced that.
    queueMicrotask(handleAbort);
  };
  event.signal.addEventListener('abort', onAbort, { signal: held.signal });
}

/** Lets Escape and the browser's Stop button end a load. Call the result when the load is over. */
export function allowStopping(load: Load): () => void {
  loads.add(load);
  // A page that is in hand is shown before then.
  setTimeout(beginStandIn);
  return () => {
    loads.delete(load);
    if (!loads.size) release?.();
  };
}

/** Call it before any other listener for `navigate` is added. */
export function watchStopping(): void {
  navigation?.addEventListener(
    'navigate',
    (event) => {
      if (event.info === loads) holdStandIn(event);
      else successor = event;
    },
    true,
  );
  listenLast('keydown', (event) => {
    if (event.key !== 'Escape' || event.isComposing || event.defaultPrevented || !loads.size)
      return;
    // The browser would also end every other request, such as that for a file which is arriving.
    event.preventDefault();
    stopLoads();
  });
}
