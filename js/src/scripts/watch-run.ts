import { succeeds } from '../support/async.ts';
import { onError } from '../scope/index.ts';

/** What became of a script, and what it did that only works in a document of its own. */
export interface Findings {
  /** False if the script's file did not load. */
  loaded: boolean;
  /** The script called `document.write()`. */
  wrote?: boolean;
  /** What the script threw, and whether an earlier page has kept it from running. */
  error?: { message: string; isConflict: boolean };
}

interface Watch {
  script: HTMLScriptElement;
  findings: Findings;
  isConflict: (message: string) => boolean;
}

/**
 * Whether an error is that of a name declared twice: in the words of Chromium, Firefox or Safari,
 * or in the scope's for a custom element.
 */
export function isRedeclaration(message: string): boolean {
  return /SyntaxError: .*(?:already been declared|redeclaration of|duplicate variable|An earlier page)/.test(
    message,
  );
}

/** The browser does not tell what another origin's script has thrown. */
export function mayBeRedeclaration(message: string): boolean {
  return message.startsWith('Script error') || isRedeclaration(message);
}

let watched: Watch | undefined;

/** Hears each error that is not the watched script's. */
let handleOtherError: ((event: ErrorEvent) => void) | undefined;

export function onUnwatchedError(handler: (event: ErrorEvent) => void): void {
  handleOtherError = handler;
}

onError((event) => {
  // A module is never the current script.
  if (
    document.currentScript !== (watched?.script.type === 'module' ? null : watched?.script) ||
    !watched
  ) {
    handleOtherError?.(event);
    return;
  }
  const { message } = event;
  const isConflict = watched.isConflict(message);
  watched.findings.error = { message, isConflict };
  if (!isConflict) return;
  event.preventDefault();
  event.stopImmediatePropagation();
});

// The real `document.write()` would wipe the page, so a watched script's markup is inserted.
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
  isConflict: Watch['isConflict'],
): Promise<Findings> {
  const findings: Findings = { loaded: false };
  const watch = (watched = { script, findings, isConflict });
  findings.loaded = await succeeds(run());
  // A script of a page that was left can end while the next page's is being watched.
  if (watched === watch) watched = undefined;
  return findings;
}
