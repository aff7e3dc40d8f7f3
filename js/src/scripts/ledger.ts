import { spendDocument } from '../page/spent.ts';
import {
  filesOf,
  isScanned,
  needsFullLoad,
  partOf,
  rerunFilesOf,
  runnableScripts,
} from '../support/script-tag.ts';
import { parseUrl } from '../support/url.ts';

/** Each file that has run, or is about to. The promise resolves when the file has run. */
const ledger = new Map<string, Promise<unknown> | undefined>();

/** Files that have run on this page, and must run again on the next. */
const perPage = new Set<string>();

export function forgetPerPageFiles(): void {
  for (const key of perPage) ledger.delete(key);
  perPage.clear();
}

function keyOf(script: Element, file: string, base?: URL): string {
  const url = parseUrl(file, base)?.href ?? file;
  // The query of a library's file only gets it past caches.
  return isScanned(script) ? url.replace(/\?.*/, '') : url;
}

/** Notes that a script's files have run, or will have when the promise resolves. */
export function record(script: Element, running?: Promise<unknown>): void {
  if (needsFullLoad(script, 'leave')) spendDocument('library');
  for (const file of rerunFilesOf(script)) perPage.add(keyOf(script, file));
  for (const file of filesOf(script)) {
    const key = keyOf(script, file);
    if (ledger.has(key)) continue;
    ledger.set(key, running);
    running?.then(
      // The promise is dropped: it resolves to the tag, which would keep the tag's page in memory.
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
  return missing.length === files.length ? [script] : missing.map((src) => partOf(script, src));
}

/** Records the first page's scripts, and any that other code loads later. */
export function watchScripts(): void {
  for (const script of runnableScripts(document, 'script[src]')) record(script);
  document.addEventListener(
    'load',
    ({ target }) => {
      if (target instanceof HTMLScriptElement && target.src) record(target);
    },
    true,
  );
}
