import { writeToTab } from '../../../../../js/src/support/tab-storage.ts';
import { button } from './elements.ts';
import { type Entry, partnersOf, withClearance } from './entry.ts';
import { examine } from './examine.ts';
import { candidatesOf, type LeftOut, pathOf, type Plan } from './plan.ts';
import { preflight } from './preflight.ts';
import { type Remedy, save } from './remedies.ts';
import { type Actions, Report } from './report.ts';
import { Scripts } from './scripts.ts';
import { FramingRefused, PageStuck, PageUnreadable, Stage, WindowLost } from './stage.ts';
import { frameVenue, type Venue, windowVenue } from './venues.ts';
import { summarize } from './wording.ts';

/** Runs the check, and runs it again after each remedy. */
export class SiteCheck implements Actions {
  readonly #report: Report;
  readonly #leftOut: LeftOut[];
  readonly #scripts = new Scripts();
  #entries: Entry[];
  #saved: Remedy[] = [];
  #running = new AbortController();
  #needsWindow = false;

  constructor(
    container: Element,
    private readonly plan: Plan,
  ) {
    this.#report = new Report(container, this);
    this.#entries = candidatesOf(plan);
    this.#leftOut = [...plan.leftOut];
  }

  stop(): void {
    this.#running.abort();
  }

  apply(remedy: Remedy): void {
    void this.run(() => this.#change(remedy, false));
  }

  undo(remedy: Remedy): void {
    void this.run(() => this.#change(remedy, true));
  }

  /** Checks the pages that have no result. `prepare` may give a problem, which ends the run. */
  async run(prepare?: () => Promise<string | undefined>): Promise<void> {
    // A window must be opened at once, while the click that asked for it still counts.
    const venue = this.#needsWindow ? windowVenue() : frameVenue();
    const { signal } = (this.#running = new AbortController());
    this.#report.begin();
    try {
      if (!venue) throw new WindowLost();
      const problem = await prepare?.();
      if (problem) {
        this.#report.end(Drupal.t('The setting was not saved. !problem', { '!problem': problem }));
        return;
      }
      await this.#clearPages(signal);
      await this.#examinePages(venue, signal);
      this.#report.end(Drupal.t('Done. !summary', { '!summary': this.#summary() }));
    } catch (error) {
      this.#breakOff(error);
    } finally {
      venue?.close();
    }
  }

  #summary(): string {
    return summarize(this.#entries.map(({ result }) => result));
  }

  #breakOff(error: unknown): void {
    this.#needsWindow ||= error instanceof FramingRefused;
    let text = Drupal.t('Stopped. !summary', { '!summary': this.#summary() });
    if (error instanceof FramingRefused)
      text = Drupal.t(
        'A page cannot be shown in a frame, most likely because the site forbids that. The check can go on in a window, which must stay in view.',
      );
    else if (error instanceof WindowLost)
      text = Drupal.t(
        'The check has no window. It was blocked or closed, or the site’s Cross-Origin-Opener-Policy cuts it off.',
      );
    else if (!this.#running.signal.aborted) reportError(error);
    const label = this.#needsWindow ? Drupal.t('Go on in a window') : Drupal.t('Go on');
    this.#report.end(
      text,
      button(label, () => void this.run()),
    );
  }

  async #change(remedy: Remedy, isUndo: boolean): Promise<string | undefined> {
    this.#report.tell(Drupal.t('Saving…'));
    const problem = await save(remedy, isUndo, this.plan);
    if (problem) return problem;
    const others = this.#saved.filter(
      ({ setting, value }) => setting !== remedy.setting || value !== remedy.value,
    );
    this.#saved = isUndo ? others : [...others, remedy];
    this.#report.showSaved(this.#saved);
    // A setting for a library can also spoil a page that was fine.
    for (const entry of this.#entries) {
      const hasLibrary = this.#scripts.isOnPage(remedy.value, entry.url);
      if (hasLibrary || entry.result?.verdict !== 'same') entry.result = undefined;
    }
    return undefined;
  }

  /** Asks the server about each page, also those that only serve as a start. */
  async #clearPages(signal: AbortSignal): Promise<void> {
    this.#report.tell(Drupal.t('Finding out which pages may be visited…'));
    const cleared: Entry[] = [];
    const refused: LeftOut[] = [];
    for (const entry of this.#entries) {
      const clearance = await preflight(entry, signal);
      if (clearance.kind === 'refused')
        refused.push({ title: pathOf(entry.url), why: clearance.why });
      else cleared.push(withClearance(entry, clearance));
    }
    // Redirects and the owner's list can lead to a page that is there already.
    this.#entries = cleared.filter(
      (entry) => cleared.find(({ url }) => url === entry.url) === entry,
    );
    this.#leftOut.push(...refused);
    this.#report.showEntries(this.#entries);
    this.#report.showLeftOut(this.#leftOut);
  }

  async #examinePages(venue: Venue, signal: AbortSignal): Promise<void> {
    // What this tab has learnt of scripts, a visitor's tab does not know. See page/unrepeatable.ts.
    writeToTab('refreshless.scripts', null);
    const stage = new Stage(venue, signal);
    const due = this.#entries.filter(({ result }) => !result);
    for (const [index, entry] of due.entries()) {
      const values = { '!number': index + 1, '!count': due.length, '!path': pathOf(entry.url) };
      this.#report.tell(
        Drupal.t('Checking page !number of !count: !path', values),
        index / due.length,
      );
      try {
        entry.result = await examine(
          stage,
          this.#scripts,
          entry.url,
          partnersOf(entry, this.#entries),
        );
      } catch (error) {
        if (error instanceof PageUnreadable && entry.restrictsFraming) throw new FramingRefused();
        if (!(error instanceof PageStuck)) throw error;
        const why = Drupal.t('!path did not finish loading.', { '!path': pathOf(error.url) });
        entry.result = { verdict: 'failed', why };
      }
      this.#report.showEntries(this.#entries);
    }
  }
}
