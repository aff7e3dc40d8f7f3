import { succeeds } from '../support/async.ts';

/** What became of a script, and what it did that only works in a document of its own. */
export interface Findings {
  /** False if the script's file did not load. */
  loaded: boolean;
  /** The script called `document.write()`. */
  wrote?: boolean;
  /** The script's listeners for events that are long past, each ready to be called. */
  waiting: (() => void)[];
  /** What the script threw. */
  error?: unknown;
}

const pastEvents = ['DOMContentLoaded', 'load', 'readystatechange'];

/** Gives an object a property of its own, until the result is called. */
function shadow(object: object, name: string, value: unknown): () => void {
  const original = Object.getOwnPropertyDescriptor(object, name);
  Reflect.set(object, name, value);
  return () => {
    if (original) Object.defineProperty(object, name, original);
    else Reflect.deleteProperty(object, name);
  };
}

/** Watches a script from its insertion until it has run. */
export async function watchRun(
  script: HTMLScriptElement,
  run: () => Promise<unknown>,
): Promise<Findings> {
  const findings: Findings = { loaded: false, waiting: [] };
  // A module is never the current script.
  const isItsTurn = (): boolean =>
    document.currentScript === (script.type === 'module' ? null : script);
  const { onload } = window;

  const noteError = (event: ErrorEvent): void => {
    if (isItsTurn()) findings.error = event.error ?? event.message;
  };
  addEventListener('error', noteError);
  const noteListener = (target: EventTarget, type: string, listener: unknown): void => {
    findings.waiting.push(() => {
      // The listener gets a target of its own, so that no other listener hears the event twice.
      const standIn = new EventTarget();
      standIn.addEventListener(
        type,
        typeof listener === 'function'
          ? (listener.bind(target) as EventListener)
          : (listener as EventListenerObject),
      );
      standIn.dispatchEvent(new Event(type));
    });
  };
  const undo = [
    ...['write', 'writeln'].map((name) =>
      // The real `document.write()` would wipe the page.
      shadow(document, name, (...html: string[]) => {
        findings.wrote = true;
        script.insertAdjacentHTML('beforebegin', html.join(''));
      }),
    ),
    ...[window, document].map((target: EventTarget) => {
      const add = target.addEventListener.bind(target);
      return shadow(target, 'addEventListener', (...args: Parameters<typeof add>) => {
        // On the document, `load` is that of images and the like.
        const isPast = pastEvents.includes(args[0]) && (target === window || args[0] !== 'load');
        if (isPast && isItsTurn()) noteListener(target, args[0], args[1]);
        else add(...args);
      });
    }),
  ];

  try {
    findings.loaded = await succeeds(run());
  } finally {
    removeEventListener('error', noteError);
    for (const restore of undo) restore();
  }
  if (window.onload && window.onload !== onload) noteListener(window, 'load', window.onload);
  return findings;
}
