import { emit } from '../events/emit.ts';
import type { ReloadReason } from '../events/reload-reason.ts';
import { succeeds, unlessAborted } from '../support/async.ts';
import { all, signature } from '../support/dom.ts';
import { isDeferred, isScanned, needsFullLoad, reruns } from '../support/script-tag.ts';
import type { ScriptDownloads } from './downloads.ts';
import { execute, runnableCopy } from './execute.ts';
import { pendingFiles } from './ledger.ts';
import type { Context, Plan } from './plan.ts';
import { afterQueuedScripts } from './queued-scripts.ts';
import { type Findings, watchRun } from './watch-run.ts';

/** What a script did, or failed to do, that a new document would mend. */
export interface Setback {
  reason: ReloadReason;
  /** The page has run no code of its own and embeds nothing, so nothing would happen twice. */
  canStartAgain?: boolean;
}

/** Page code that has run here before, and may trip over what it left. */
const seen = new Set<number>();

/** A number for a script's markup, so that its text need not be kept. */
function digest(script: HTMLScriptElement): number {
  let hash = 0;
  for (const character of signature(script)) hash = (hash * 31 + character.charCodeAt(0)) | 0;
  return hash;
}

for (const script of all<HTMLScriptElement>('script')) seen.add(digest(script));

/** Brings one page's scripts to life, in the order that a parser would. */
export class PageScripts {
  readonly #plan: Plan;
  readonly #downloads: ScriptDownloads;
  readonly #old: Record<Context, HTMLScriptElement[]>;
  readonly #loaded: HTMLScriptElement[] = [];
  readonly #waiting: (() => void)[] = [];

  /** Construct it before the swap: it lists the old page's scripts, for the events. */
  constructor(plan: Plan, downloads: ScriptDownloads) {
    this.#plan = plan;
    this.#downloads = downloads;
    this.#old = { head: all('script', document.head), body: all('script', document.body) };
    // A listener may have added a script since the downloads began.
    for (const script of [...plan.head.keys(), ...plan.body.keys()]) void downloads.of(script);
  }

  /**
   * Runs the scripts. `judge` hears of each setback. Once it gives a verdict, no further
   * script runs, and that verdict is the result.
   */
  async run<Verdict>(
    signal: AbortSignal,
    judge: (setback: Setback) => Promise<Verdict | undefined>,
  ): Promise<Verdict | undefined> {
    let verdict: Verdict | undefined;
    const runOne = async (script: HTMLScriptElement, context: Context): Promise<void> => {
      const setback = verdict ? undefined : await this.#runOne(script, context, signal);
      if (setback) verdict = await judge(setback);
    };

    const deferred: [HTMLScriptElement, Context][] = [];
    for (const context of ['head', 'body'] as const) {
      const detail = { context, old: this.#old[context], new: [...this.#plan[context].keys()] };
      emit('before-scripts-merge', detail);
      for (const script of detail.new) {
        if (isDeferred(script)) deferred.push([script, context]);
        else await runOne(script, context);
      }
      emit('scripts-merged', { ...detail });
    }
    for (const entry of deferred) await runOne(...entry);
    // Ajax on the last page may have started on a file that this one needs.
    await unlessAborted(signal, Promise.allSettled(all('script[src]').map(pendingFiles)));
    emit('scripts-loaded', { loaded: this.#loaded });
    return verdict;
  }

  /** Calls the listeners that wait for a document's events, which are past. */
  callWaitingListeners(): void {
    for (const listener of this.#waiting) listener();
  }

  async #runOne(
    script: HTMLScriptElement,
    context: Context,
    signal: AbortSignal,
  ): Promise<Setback | undefined> {
    // Only a downloaded script is inserted, so none runs after its page is left.
    if (!(await unlessAborted(signal, succeeds(this.#downloads.of(script)))))
      return { reason: 'script_failed' };

    const copy = runnableCopy(script);
    const tag = this.#plan[context].get(script);
    const findings = await watchRun(copy, () => {
      const running = execute(copy, () => {
        if (!tag?.isConnected) document[context].append(copy);
        else if (tag === script) tag.replaceWith(copy);
        else tag.before(copy);
      });
      return copy.type === 'module' && !copy.src ? afterQueuedScripts() : running;
    });
    signal.throwIfAborted();
    if (!findings.loaded) return { reason: 'script_failed' };

    // A script with a SyntaxError has not run at all.
    const canStartAgain =
      findings.error instanceof SyntaxError &&
      this.#loaded.every(isScanned) &&
      !document.querySelector('iframe,embed,object');
    this.#loaded.push(copy);
    const reason = this.#reviewRun(script, findings);
    return reason && { reason, canStartAgain };
  }

  /** Takes note of a script's run. Tells why the page needs a new document, if it does. */
  #reviewRun(script: HTMLScriptElement, findings: Findings): ReloadReason | undefined {
    const { error, waiting, wrote } = findings;
    const hasRunBefore = seen.has(digest(script));
    seen.add(digest(script));
    // A name declared twice is a SyntaxError. A first run's other errors a full load has too.
    if (error && (hasRunBefore || error instanceof SyntaxError)) return 'script_conflict';

    // The server or a declaration has said whether such a script needs the document's events.
    const isJudged = isScanned(script) || needsFullLoad(script, 'never');
    const waits = waiting.length > 0 && (!isJudged || needsFullLoad(script, 'enter'));
    if (waits || reruns(script)) this.#waiting.push(...waiting);
    return wrote || (waits && !reruns(script)) ? 'needs_document' : undefined;
  }
}
