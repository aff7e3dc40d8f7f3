import { emit } from '../events/emit.ts';
import type { ScriptsDetail } from '../events/map.ts';
import type { Page } from '../page/page.ts';
import { succeeds, unlessAborted } from '../support/async.ts';
import { all, signature } from '../support/dom.ts';
import { execute, runnableCopy } from './execute.ts';
import { forgetPerPageFiles, isScanned, needsFullLoad, pendingFiles, reruns } from './ledger.ts';
import { ownScript } from './own-script.ts';
import { downloadScript, isDeferred, type Plan, planScripts } from './plan.ts';
import { watchRun } from './watch-run.ts';

type Context = ScriptsDetail['context'];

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
  readonly #page: Page;
  readonly #old: Record<Context, HTMLScriptElement[]>;
  readonly #isPreview: boolean;
  #plans: Record<Context, Plan>;
  readonly #downloads = new Map<HTMLScriptElement, Promise<unknown> | undefined>();
  readonly #loaded: HTMLScriptElement[] = [];
  readonly #waiting: (() => void)[] = [];
  /** The page's first code of its own did not even compile, and it embeds nothing. */
  #failedAtOnce = false;

  constructor(page: Page, isPreview: boolean) {
    this.#page = page;
    this.#isPreview = isPreview;
    this.#old = { head: all('script', document.head), body: all('script', document.body) };
    this.#plans = this.#plan();
  }

  /** The last step while the old page stands. */
  async getReady(): Promise<void> {
    // A full load would paint nothing before these are there.
    const blocking = [...this.#plans.head.keys()].filter((script) => !isDeferred(script));
    await Promise.allSettled(blocking.map(async (script) => this.#download(script)));
    // Meanwhile, Ajax or BigPipe may have brought some of the files to the old page.
    this.#plans = this.#plan();
  }

  /**
   * Runs them. `carryOn` hears each reason why the page needs a full load, and
   * says whether to make the best of it. It also hears if the page could start again
   * without sending anything twice.
   */
  async run(
    signal: AbortSignal,
    carryOn: (reason: string, hasDoneNothing: boolean) => Promise<boolean>,
  ): Promise<void> {
    if (!this.#isPreview) forgetPerPageFiles();
    let stopped = false;
    const runOne = async (script: HTMLScriptElement, context: Context): Promise<void> => {
      const reason = stopped ? undefined : await this.#runOne(script, context, signal);
      if (reason) stopped = !(await carryOn(reason, this.#failedAtOnce));
    };

    const deferred: [HTMLScriptElement, Context][] = [];
    for (const context of ['head', 'body'] as const) {
      const detail = { context, old: this.#old[context], new: [...this.#plans[context].keys()] };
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
  }

  /** Calls the listeners that wait for a document's events, which are past. */
  callWaitingListeners(): void {
    for (const listener of this.#waiting) listener();
  }

  /** Finds what is to run, and starts to download it. In a preview nothing is. */
  #plan(): Record<Context, Plan> {
    const plan = (context: Context): Plan =>
      this.#isPreview
        ? new Map<never, never>()
        : planScripts(this.#page, this.#page.document[context], all('script'));
    const [head, body] = [plan('head'), plan('body')];
    for (const script of [...head.keys(), ...body.keys()]) void this.#download(script);
    return { head, body };
  }

  /** Asked for once, so that one that has failed is not asked for again. */
  #download(script: HTMLScriptElement): Promise<unknown> | undefined {
    if (!this.#downloads.has(script))
      this.#downloads.set(script, downloadScript(script, this.#page));
    return this.#downloads.get(script);
  }

  async #runOne(
    script: HTMLScriptElement,
    context: Context,
    signal: AbortSignal,
  ): Promise<string | undefined> {
    // Only a downloaded script is inserted, so none runs after its page is left.
    if (!(await unlessAborted(signal, succeeds(this.#download(script))))) return 'script_failed';

    const copy = runnableCopy(script);
    const tag = this.#plans[context].get(script);
    let failed = false as boolean;
    const { wrote, waiting, error } = await watchRun(copy, async () => {
      const running = execute(copy, () => {
        if (!tag?.isConnected) document[context].append(copy);
        else if (tag === script) tag.replaceWith(copy);
        else tag.before(copy);
      });
      failed = !(await succeeds(
        copy.type === 'module' && !copy.src ? afterQueuedScripts() : running,
      ));
    });
    signal.throwIfAborted();
    if (failed) return 'script_failed';
    this.#failedAtOnce =
      error instanceof SyntaxError &&
      this.#loaded.every(isScanned) &&
      !document.querySelector('iframe,embed,object');
    this.#loaded.push(copy);

    const hasRunBefore = seen.has(digest(script));
    seen.add(digest(script));
    // A name declared twice is a SyntaxError. Other errors a full load has too.
    if (error && (hasRunBefore || error instanceof SyntaxError)) return 'script_conflict';
    // A file that the server has judged, or that is declared fine, can do without.
    const isJudged = isScanned(script) || needsFullLoad(script, 'never');
    const waits = waiting.length && (!isJudged || needsFullLoad(script, 'enter'));
    if (waits || reruns(script)) this.#waiting.push(...waiting);
    return wrote || (waits && !reruns(script)) ? 'needs_document' : undefined;
  }
}

/**
 * An inline module fires no event when it has run, but an external script that
 * queues behind it does. Our own is at hand, and does nothing a second time.
 */
async function afterQueuedScripts(): Promise<void> {
  const marker = ownScript('refreshless');
  await execute(marker, () => {
    document.head.append(marker);
  });
  marker.remove();
}
