import { spendDocument } from '../page/spent.ts';
import { scriptLasts } from '../scope/index.ts';
import { fileKeys, isAggregate } from '../support/script-tag.ts';
import { withoutFragment } from '../support/url.ts';

// The URL from which a script runs, if the browser has had it before.

/** By the aggregate's path, which is a hash of its content. Its query varies by page. */
const aggregates = new Map<string, string>();

/** How often each module has run. */
const moduleRuns = new Map<string, number>();

/** The browser keeps each run of a module, and with it that run's page, as long as the document. */
const moduleRunLimit = 20;

const noted = new WeakSet<HTMLScriptElement>();

export function pathOf(script: Element): string {
  return script.getAttribute('src')?.replace(/\?.*/, '') ?? '';
}

/** Notes that the browser has a script, under this tag's URL. */
export function noteCached(script: Element): void {
  if (isAggregate(script)) aggregates.set(pathOf(script), script.getAttribute('src') ?? '');
}

export function noteRun(script: HTMLScriptElement): void {
  if (noted.has(script)) return;
  noted.add(script);
  noteCached(script);
  if (script.type !== 'module' || scriptLasts(script)) return;
  const [key = ''] = fileKeys(script);
  const runs = (moduleRuns.get(key) ?? 0) + 1;
  moduleRuns.set(key, runs);
  if (runs >= moduleRunLimit) spendDocument({ reason: 'script_conflict', culprit: key });
}

/**
 * Points an aggregate at the copy in the browser's cache. A module runs once for each URL, so it
 * gets a fragment, which the cache ignores.
 */
export function chooseAddress(script: HTMLScriptElement, base?: URL): void {
  const src = script.getAttribute('src');
  if (!src) return;
  const cached = aggregates.get(pathOf(script));
  const runs = script.type === 'module' && moduleRuns.get(fileKeys(script, base)[0] ?? '');
  if (cached) script.setAttribute('src', cached);
  else if (runs) script.setAttribute('src', `${withoutFragment(src)}#${runs}`);
}
