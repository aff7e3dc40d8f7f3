import { type Host, hostKey, now, type Probe, type Reload } from '../probe/contract.ts';
import type { Session } from './anonymous.ts';
import type { Venue } from './venues.ts';
import type { Viewer } from './viewer.ts';
import { timeLimit, until } from './waiting.ts';

/** A page that did not show in time. */
export class PageStuck extends Error {
  constructor(readonly url: string) {
    super(url);
  }
}

/** A page in place of which the browser shows an error of its own. */
export class PageUnreadable extends PageStuck {}

/** A page that cannot be shown in a frame. */
export class FramingRefused extends Error {}

/** The window was closed, or a Cross-Origin-Opener-Policy has cut it off. */
export class WindowLost extends Error {}

export interface Arrival {
  probe: Probe;
  milliseconds: number;
  /** Whether the page has stopped changing. */
  isAtRest: boolean;
  /** Set if a click has ended in a full load. */
  reload?: Reload & { leftPage: Document };
}

/** Images and Ajax may take this long. A slow advertisement must not fail its page. */
const completionLimit = 5000;

/** A page that keeps changing is taken as it is after this long. */
const restLimit = 1500;

/** A script that breaks out of frames fails on the sandbox, or has hidden its page. */
function objectsToFrame({ faults, document: { body } }: Probe): boolean {
  const triedToLeave = faults.some(({ message }) =>
    /SecurityError.*(?:Location|insecure)/s.test(message),
  );
  return triedToLeave || !body.checkVisibility();
}

/** Takes a frame or a window from page to page, and waits for each. */
export class Stage implements Host {
  destination = '';
  isTracing = false;
  #probe: Probe | undefined;
  /** The page that is shown, if it has been loaded in full and not been left. */
  #fresh: { url: string; isTracing: boolean } | undefined;

  constructor(
    private readonly venue: Venue,
    private readonly viewer: Viewer,
    readonly session: Session,
    private readonly stop: AbortSignal,
  ) {
    Object.assign(window, { [hostKey]: this });
  }

  isStage(candidate: Window): boolean {
    return candidate === this.venue.window;
  }

  meet(probe: Probe): void {
    this.#probe = probe;
  }

  /** Loads a page in full. It is at rest once nothing has changed for `quiet` milliseconds. */
  async load(url: string, quiet: number): Promise<Arrival> {
    this.#fresh = this.#probe = undefined;
    this.venue.load((this.destination = url), this.viewer);
    const arrival = await this.#arrive(quiet);
    if (this.venue.isFrame && objectsToFrame(arrival.probe)) throw new FramingRefused();
    this.#fresh = { url, isTracing: this.isTracing };
    return arrival;
  }

  /** Sees to it that a page is the first of its document. */
  async startFrom(url: string): Promise<void> {
    if (this.#fresh?.url !== url || this.#fresh.isTracing !== this.isTracing)
      await this.load(url, 0);
  }

  async click(url: string, quiet: number, addsEntry = false): Promise<Arrival> {
    const left = this.#probe;
    if (!left) throw new PageStuck(this.destination);
    this.#fresh = undefined;
    left.click((this.destination = url), addsEntry);
    const arrival = await this.#arrive(quiet);
    if (arrival.probe === left) return arrival;
    return {
      ...arrival,
      milliseconds: arrival.milliseconds + arrival.probe.startedAt - left.startedAt,
      reload: {
        ...(left.reload ?? { reason: 'not_started', culprit: undefined, isOnLeaving: true }),
        leftPage: left.document,
      },
    };
  }

  /** Clicks away from the page shown, and goes back. Gives nothing if the browser did either. */
  async leaveAndGoBack(via: string, quiet: number): Promise<Arrival | undefined> {
    const url = this.destination;
    const { probe, reload } = await this.click(via, 0, true);
    this.destination = url;
    if (reload || !probe.back()) return undefined;
    const arrival = await this.#arrive(quiet);
    return arrival.probe === probe ? arrival : undefined;
  }

  /** A page's HTML as the viewer gets it, or an empty string. */
  async sourceOf(url: string): Promise<string> {
    const signal = AbortSignal.any([this.stop, AbortSignal.timeout(timeLimit)]);
    try {
      return await (await this.session.fetch(url, { signal, redirect: 'error' })).text();
    } catch {
      this.stop.throwIfAborted();
      return '';
    }
  }

  async #arrive(quiet: number): Promise<Arrival> {
    const deadline = Date.now() + timeLimit;
    do {
      await this.#until(() => this.#shown(), timeLimit);
      const probe = this.#shown();
      if (!probe) break;
      const isGone = (): boolean => this.#shown() !== probe;
      await this.#until(() => isGone() || probe.isComplete(), completionLimit);
      const isAtRest = await this.#until(
        () => isGone() || now() - probe.activeAt >= quiet,
        quiet + restLimit,
      );
      // A late script can still force a full load, which is then waited for.
      if (!isGone())
        return { probe, isAtRest, milliseconds: (probe.shownAt ?? 0) - probe.startedAt };
    } while (Date.now() < deadline);
    throw new PageStuck(this.destination);
  }

  #shown(): Probe | undefined {
    const probe = this.#probe;
    return probe?.shownAt && !probe.reload && probe.document.defaultView ? probe : undefined;
  }

  #until(condition: () => unknown, limit: number): Promise<boolean> {
    const isHidden = (): boolean =>
      this.venue.isFrame ? document.hidden : !!this.#shown()?.document.hidden;
    return until(
      () => {
        this.stop.throwIfAborted();
        if (this.venue.window?.closed) throw new WindowLost();
        if (this.venue.isUnreadable()) throw new PageUnreadable(this.destination);
        return condition();
      },
      limit,
      isHidden,
    );
  }
}
