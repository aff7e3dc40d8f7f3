import { button } from './elements.ts';
import { type Entry, partnersOf, withClearance } from './entry.ts';
import { examine } from './examine.ts';
import { candidatesOf, type LeftOut, pathOf, type Plan } from './plan.ts';
import { type Clearance, preflight } from './preflight.ts';
import { type Remedy, save } from './remedies.ts';
import { type Actions, Report } from './report.ts';
import type { Result } from './result.ts';
import { FramingRefused, PageStuck, PageUnreadable, Stage, WindowLost } from './stage.ts';
import { summarize } from './summary.ts';
import { frameVenue, type Venue, windowVenue } from './venues.ts';
import type { Viewer } from './viewer.ts';
import { Visitor } from './visitor.ts';
import { describeStep, nameRefused } from './wording.ts';

/** Runs the check, and runs it again after each remedy. */
export class SiteCheck implements Actions {
  readonly #report: Report;
  readonly #leftOut: LeftOut[];
  readonly #owner: Visitor;
  #anonymous: Visitor | undefined;
  #entries: Entry[];
  #saved: Remedy[] = [];
  #running = new AbortController();
  #needsWindow = false;

  constructor(
    container: Element,
    private readonly plan: Plan,
  ) {
    this.#report = new Report(container, this, plan.frontPath);
    this.#entries = plan.viewers.flatMap((viewer) =>
      candidatesOf(plan).map((candidate) => ({ ...candidate, viewer })),
    );
    this.#leftOut = [...plan.leftOut];
    this.#owner = Visitor.owner(plan);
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
      await this.#admitAnonymous(venue);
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
    return summarize(this.#entries);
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
      const hasLibrary = this.#visitorOf(entry.viewer).scripts.isOnPage(remedy.value, entry.url);
      if (hasLibrary || entry.result?.verdict !== 'same') entry.result = undefined;
    }
    return undefined;
  }

  #visitorOf({ isAnonymous }: Viewer): Visitor {
    return isAnonymous && this.#anonymous ? this.#anonymous : this.#owner;
  }

  /** Sets the anonymous visitor up, or leaves their pages out where that cannot be done. */
  async #admitAnonymous({ isFrame }: Venue): Promise<void> {
    if (!this.#entries.some(({ viewer }) => viewer.isAnonymous)) return;
    this.#anonymous ??= await Visitor.anonymous(this.plan);
    if (this.#anonymous && isFrame) return;
    this.#entries = this.#entries.filter(({ viewer }) => !viewer.isAnonymous);
    this.#leftOut.push({
      title: Drupal.t('The pages of an anonymous visitor'),
      why: this.#anonymous
        ? Drupal.t('They can only be checked in a frame, not in a window.')
        : Drupal.t('This browser cannot open them while you are logged in. Chrome and Edge can.'),
    });
  }

  #showEntries(): void {
    this.#report.showEntries(this.#entries, (key, entry) =>
      this.#visitorOf(entry.viewer).reachOf(key, entry, this.#entries),
    );
  }

  /** Asks the server about each page, also those that only serve as a start. */
  async #clearPages(signal: AbortSignal): Promise<void> {
    this.#report.tell(Drupal.t('Finding out which pages may be visited…'));
    // The server's answer does not depend on the screen.
    const answers = new Map<string, Clearance>();
    const cleared: Entry[] = [];
    const refused = new Map<string, { entry: Entry; why: string }>();
    for (const entry of this.#entries) {
      const { url, viewer, isListed } = entry;
      const key = JSON.stringify([url, viewer.isAnonymous, isListed]);
      const { session } = this.#visitorOf(viewer);
      const clearance = answers.get(key) ?? (await preflight(entry, session, signal));
      answers.set(key, clearance);
      if (clearance.kind !== 'refused') cleared.push(withClearance(entry, clearance));
      else if (!refused.has(url)) refused.set(url, { entry, why: clearance.why });
    }
    // Redirects and the owner's list can lead to a page that is there already.
    this.#entries = cleared.filter(
      (entry) =>
        cleared.find(({ url, viewer }) => url === entry.url && viewer === entry.viewer) === entry,
    );
    for (const { entry, why } of refused.values())
      this.#leftOut.push({ title: nameRefused(entry, this.#entries), why });
    this.#showEntries();
    this.#report.showLeftOut(this.#leftOut);
  }

  async #examinePages(venue: Venue, signal: AbortSignal): Promise<void> {
    const due = this.#entries.filter(({ result }) => !result);
    for (const viewer of this.plan.viewers) {
      const visitor = this.#visitorOf(viewer);
      const stage = new Stage(venue, viewer, visitor.session, signal);
      for (const entry of due.filter((other) => other.viewer === viewer)) {
        const index = due.indexOf(entry);
        this.#report.tell(describeStep(entry, index + 1, due.length), index / due.length);
        visitor.forget();
        entry.result = await this.#examine(entry, stage, visitor);
        this.#showEntries();
      }
    }
  }

  async #examine(entry: Entry, stage: Stage, { scripts }: Visitor): Promise<Result> {
    try {
      return await examine(stage, scripts, entry.url, partnersOf(entry, this.#entries));
    } catch (error) {
      if (error instanceof PageUnreadable && entry.restrictsFraming) throw new FramingRefused();
      if (!(error instanceof PageStuck)) throw error;
      const why = Drupal.t('!path did not finish loading.', { '!path': pathOf(error.url) });
      return { verdict: 'failed', why };
    }
  }
}
