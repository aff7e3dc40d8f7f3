import { blame, type Obstacle, type ReloadReason } from '../events/reload-reason.ts';
import { signature } from '../support/dom.ts';
import { hashOf } from '../support/hash.ts';
import { checkPage, incidents, pageNumber, promoted } from '../scope/index.ts';
import { fileKeys, runnableScripts } from '../support/script-tag.ts';
import { readFromTab, writeToTab } from '../support/tab-storage.ts';
import type { Page } from './page.ts';
import { spendDocument, whyDocumentIsSpent } from './spent.ts';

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

function save(): void {
  writeToTab(storageKey, JSON.stringify({ verdicts, ownErrors: ownErrors.slice(-50) }));
}

/** What a script is known by: its files, or else a hash of its markup, which need not be kept. */
export function scriptKey(script: HTMLScriptElement, base?: URL): string {
  const text = script.hasAttribute('src') ? fileKeys(script, base).join() : signature(script);
  return String(hashOf(text));
}

export function noteVerdict(script: HTMLScriptElement, verdict: Verdict): Obstacle {
  verdicts[scriptKey(script)] = verdict;
  save();
  return blame(script, verdict.reason);
}

export function isOwnError(key: string, error: string | undefined): boolean {
  return ownErrors.includes(`${key} ${error ?? ''}`);
}

export function noteOwnError(key: string, error = ''): void {
  if (isOwnError(key, error)) return;
  ownErrors.push(`${key} ${error}`);
  save();
}

/** The page on which each script has first run in this document. */
const firstRuns = new Map<string, number>();

/** Whether a script has run on an earlier page, and may trip over what it left. */
export function hasRun(key: string): boolean {
  return (firstRuns.get(key) ?? Infinity) < pageNumber();
}

export function noteRun(key: string): void {
  if (!firstRuns.has(key)) firstRuns.set(key, pageNumber());
}

/** Draws the conclusions from what the scope has seen. */
export function readIncidents(): void {
  for (const { kind, script, file, message } of incidents.splice(0)) {
    // No other class can take a custom element's name in this document.
    if (kind === 'defines' && !promoted.has(file))
      spendDocument({ reason: 'script_conflict', culprit: file });
    if (kind === 'outlasts' && !promoted.has(file))
      spendDocument({ reason: 'cannot_undo', culprit: file || message });
    if (kind === 'throws' && script) noteOwnError(scriptKey(script), message);
    if (kind === 'writes' && script) noteVerdict(script, { reason: 'needs_document' });
  }
}

/** The page now shown may have started such a thing while the next was on its way. */
export function whatCannotBeUndone(): Obstacle | undefined {
  checkPage();
  readIncidents();
  const obstacle = whyDocumentIsSpent();
  return obstacle?.reason === 'cannot_undo' ? obstacle : undefined;
}

export function knownVerdict(key: string): ReloadReason | undefined {
  readIncidents();
  const verdict = verdicts[key];
  return verdict && !isOwnError(key, verdict.error) ? verdict.reason : undefined;
}

/** Why one of a page's scripts cannot run in this document, if that is known. */
export function knownSetback({ document: source, base }: Page): Obstacle | undefined {
  readIncidents();
  for (const script of Object.keys(verdicts).length ? runnableScripts(source) : []) {
    const reason = knownVerdict(scriptKey(script, base));
    if (reason) return blame(script, reason);
  }
  return undefined;
}
