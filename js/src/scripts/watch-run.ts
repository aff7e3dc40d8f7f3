import { succeeds } from '../support/async.ts';
import { scope } from '../support/page-scope.ts';

/** What became of a script, and what it did that only works in a document of its own. */
export interface Findings {
  /** False if the script's file did not load. */
  loaded: boolean;
  /** The script called `document.write()`. */
  wrote?: boolean;
  /** What the script threw, and whether that was because it is not this document's first page. */
  error?: { message: string; isSyntaxError: boolean; isConflict: boolean };
}

/** The script whose writes go into the page. The real `document.write()` would wipe the page. */
let watched: { script: HTMLScriptElement; findings: Findings } | undefined;

for (const name of ['write', 'writeln'] as const) {
  Reflect.set(document, name, (...html: string[]) => {
    if (!watched) {
      Reflect.apply(Reflect.get(Document.prototype, name), document, html);
    } else if (
      document.currentScript?.matches(':not([src])') ||
      document.currentScript === watched.script
    ) {
      // A browser ignores the writes of other scripts that run meanwhile, such as `async` ones.
      watched.findings.wrote = true;
      watched.script.insertAdjacentHTML('beforebegin', html.join(''));
    }
  });
}

/**
 * Watches a script from its insertion until it has run. An error that `isConflict` puts down to
 * an earlier page is kept from the console, and from the site's own error handlers.
 */
export async function watchRun(
  script: HTMLScriptElement,
  run: () => Promise<unknown>,
  isConflict: (message: string, isSyntaxError: boolean) => boolean,
): Promise<Findings> {
  const findings: Findings = { loaded: false };
  const noteError = (event: ErrorEvent): void => {
    // A module is never the current script.
    const isItsTurn = document.currentScript === (script.type === 'module' ? null : script);
    if (!isItsTurn) return;
    const { message } = event;
    const isSyntaxError = event.error instanceof SyntaxError;
    findings.error = { message, isSyntaxError, isConflict: isConflict(message, isSyntaxError) };
    if (!findings.error.isConflict) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  scope.onError = noteError;
  watched = { script, findings };
  findings.loaded = await succeeds(run());
  // A script of a page that was left can end while the next page's is being watched.
  if (scope.onError === noteError) watched = scope.onError = undefined;
  return findings;
}
