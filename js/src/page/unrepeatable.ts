import type { ReloadReason } from '../events/reload-reason.ts';
import { signature } from '../support/dom.ts';
import { scope } from '../support/page-scope.ts';
import { fileKeys, runnableScripts } from '../support/script-tag.ts';
import { readFromTab, writeToTab } from '../support/tab-storage.ts';
import type { Page } from './page.ts';
import { spendDocument } from './spent.ts';

// The scripts that are known to need a new document. Their pages go to the browser before they
// are shown. The tab keeps the list, since finding one out ends the document.

interface Verdict {
  reason: ReloadReason;
  /** What the script threw. If it throws the same in a new document, that was no conflict. */
  error?: string;
}

interface Knowledge {
  verdicts: Record<string, Verdict | undefined>;
  /** Errors that scripts have thrown on their first run in a document, by scriptKey(). */
  ownErrors: string[];
}

const storageKey = 'refreshless.scripts';

const { verdicts = {}, ownErrors = [] } = (readFromTab(storageKey) ?? {}) as Partial<Knowledge>;

/** The scripts that have defined a custom element. No other can take its name in this document. */
const definers = new Set<string>();

function save(): void {
  writeToTab(storageKey, JSON.stringify({ verdicts, ownErrors: ownErrors.slice(-50) }));
}

/** What a script is known by: its files, or else a hash of its markup, which need not be kept. */
export function scriptKey(script: HTMLScriptElement, base?: URL): string {
  const text = script.hasAttribute('src') ? fileKeys(script, base).join() : signature(script);
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (hash * 31 + text.charCodeAt(index)) | 0;
  return String(hash);
}

/** Names the script behind a full load, for the Debug submodule. */
export function blame(file: string | null | undefined, reason: ReloadReason): ReloadReason {
  scope.culprit = file ?? '';
  return reason;
}

export function noteVerdict(script: HTMLScriptElement, verdict: Verdict): ReloadReason {
  verdicts[scriptKey(script)] = verdict;
  save();
  return blame(script.getAttribute('src'), verdict.reason);
}

export function isOwnError(key: string, error: string | undefined): boolean {
  return ownErrors.includes(`${key} ${error ?? ''}`);
}

export function noteOwnError(key: string, error = ''): void {
  if (isOwnError(key, error)) return;
  ownErrors.push(`${key} ${error}`);
  save();
}

function readIncidents(): void {
  for (const { kind, script, file, message } of scope.incidents.splice(0)) {
    if (kind === 'defines') {
      if (file || script) definers.add(script && !file ? scriptKey(script) : file);
      else spendDocument('script_conflict', '');
    } else if (script) {
      if (kind === 'throws') noteOwnError(scriptKey(script), message);
      else noteVerdict(script, { reason: 'needs_document' });
    }
  }
}

readIncidents();

/** Why one of a page's scripts cannot run in this document, if that is known. */
export function knownSetback({ document: source, base }: Page): ReloadReason | undefined {
  readIncidents();
  if (!definers.size && !Object.keys(verdicts).length) return undefined;
  for (const script of runnableScripts(source)) {
    const key = scriptKey(script, base);
    const files = script.hasAttribute('src') ? fileKeys(script, base) : [key];
    const definer = files.find((file) => definers.has(file) && !scope.promoted.has(file));
    if (definer) return blame(definer === key ? '' : definer, 'script_conflict');
    const verdict = verdicts[key];
    if (verdict && !isOwnError(key, verdict.error))
      return blame(script.getAttribute('src'), verdict.reason);
  }
  return undefined;
}
