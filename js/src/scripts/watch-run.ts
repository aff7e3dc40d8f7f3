/** What a script did that only works in a document of its own. */
export interface Findings {
  /** It wrote to the document, or waits for an event that is long past. */
  needsDocument: boolean;
  /** What it threw. */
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
  const findings: Findings = { needsDocument: false };
  // A module is never the current script.
  const isItsTurn = (): boolean =>
    document.currentScript === (script.type === 'module' ? null : script);
  const handlers = (): unknown[] => [window.onload, document.onreadystatechange];
  const handlersBefore = handlers();

  const noteError = (event: ErrorEvent): void => {
    if (isItsTurn()) findings.error = event.error ?? event.message;
  };
  addEventListener('error', noteError);
  const undo = [
    ...['write', 'writeln'].map((name) =>
      // The real one would wipe the page.
      shadow(document, name, () => (findings.needsDocument = true)),
    ),
    ...[window, document].map((target: EventTarget) => {
      const add = target.addEventListener.bind(target);
      return shadow(target, 'addEventListener', (...args: Parameters<typeof add>) => {
        findings.needsDocument ||= isItsTurn() && pastEvents.includes(args[0]);
        add(...args);
      });
    }),
  ];

  try {
    await run();
  } finally {
    removeEventListener('error', noteError);
    for (const restore of undo) restore();
  }
  findings.needsDocument ||= handlers().some((handler, index) => handler !== handlersBefore[index]);
  return findings;
}
