import { spendDocument } from '../page/spent.ts';
import { all, create, words } from '../support/dom.ts';
import { parseUrl } from '../support/url.ts';

/** On a library's local script. An aggregate's lists the URLs of its files. */
const filesAttribute = 'data-refreshless-files';

/** Each file that has run, or is about to. The promise says when it has. */
const ledger = new Map<string, Promise<unknown> | undefined>();

/** Files that have run on this page, and must run again on the next. */
const perPage = new Set<string>();

export function isRunnable(script: HTMLScriptElement): boolean {
  return (
    !script.noModule &&
    /^(?:|module|(?:text|application)\/(?:x-)?(?:java|ecma)script)$/i.test(script.type.trim())
  );
}

/** See src/Asset/ScriptScanner.php. */
export function needsFullLoad(script: Element, to: 'enter' | 'leave' | 'never'): boolean {
  return words(script, 'data-refreshless-full-load').includes(to);
}

/** Whether the server has read the script's source and judged it. */
export function isScanned(script: Element): boolean {
  return script.hasAttribute(filesAttribute);
}

const rerunAttribute = 'data-refreshless-rerun';

/** Whether it is, or holds, a file that is declared to run on each page. */
export function reruns(script: Element): boolean {
  return script.hasAttribute(rerunAttribute);
}

export function forgetPerPageFiles(): void {
  for (const key of perPage) ledger.delete(key);
  perPage.clear();
}

function filesOf(script: Element): string[] {
  const members = words(script, filesAttribute);
  return members.length ? members : [script.getAttribute('src') ?? ''];
}

function keyOf(script: Element, file: string, base?: URL): string {
  const url = parseUrl(file, base)?.href ?? file;
  // The query of a library's file only gets it past caches.
  return isScanned(script) ? url.replace(/\?.*/, '') : url;
}

/** Notes that a script's files are taken care of. */
export function record(script: Element, running?: Promise<unknown>): void {
  if (needsFullLoad(script, 'leave')) spendDocument('library');
  for (const file of words(script, rerunAttribute)) perPage.add(keyOf(script, file));
  for (const file of filesOf(script)) {
    const key = keyOf(script, file);
    if (ledger.has(key)) continue;
    ledger.set(key, running);
    running?.then(
      // Its value is the tag, which would keep its page in memory.
      () => ledger.has(key) && ledger.set(key, undefined),
      // What failed to load may be asked for again.
      () => ledger.delete(key),
    );
  }
}

/** Waits for those of a script's files that are still on their way. */
export function pendingFiles(script: Element): Promise<unknown> {
  return Promise.all(filesOf(script).map(async (file) => ledger.get(keyOf(script, file))));
}

/**
 * The script itself if none of it has run, or else a tag for each new file.
 * Give the base URL of a page that is not shown yet, to ask on its behalf.
 */
export function missingParts(script: HTMLScriptElement, nextPage?: URL): HTMLScriptElement[] {
  const files = filesOf(script);
  const missing = files.filter((file) => {
    const key = keyOf(script, file, nextPage);
    return !ledger.has(key) || (nextPage && perPage.has(key));
  });
  return missing.length === files.length ? [script] : missing.map((src) => part(script, src));
}

function part(aggregate: HTMLScriptElement, src: string): HTMLScriptElement {
  const script = create('script', { src, [filesAttribute]: '' });
  for (const name of ['nonce', 'data-refreshless-asset', 'data-refreshless-full-load']) {
    const value = aggregate.getAttribute(name);
    if (value !== null) script.setAttribute(name, value);
  }
  if (words(aggregate, rerunAttribute).includes(src)) script.setAttribute(rerunAttribute, src);
  return script;
}

/** Records the first page's scripts, and any that other code loads later. */
export function watchScripts(): void {
  for (const script of all<HTMLScriptElement>('script[src]').filter(isRunnable)) record(script);
  document.addEventListener(
    'load',
    ({ target }) => {
      if (target instanceof HTMLScriptElement && target.src) record(target);
    },
    true,
  );
}
