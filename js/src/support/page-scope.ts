// What the other bundles see of scope.js, which starts before any other script of the page.

/** What a page script did on the first page, or at any time if it `defines` a custom element for good. */
export interface Incident {
  kind: 'defines' | 'throws' | 'writes';
  /** The script's tag, if it was running from its top. */
  script: HTMLScriptElement | null;
  /** The script's file, or an empty string for an inline script. */
  file: string;
  message?: string;
}

/** How a page script has shown that it is to last. */
export type Promotion = 'listens' | 'drives' | 'tracks';

/** What some code has added to a page. What it has taken away counts as negative. */
export interface Effects {
  elements: number;
  /** Intervals count too. */
  listeners: number;
  /** Marks of `once()`. */
  marks: number;
  /** The code has changed something, counted or not. */
  hasActed: boolean;
  /** Each removes an older listener of which the code has just added another. */
  repeated?: (() => void)[];
}

export function noEffects(): Effects {
  return { elements: 0, listeners: 0, marks: 0, hasActed: false };
}

/** The scope of a page that has been left. */
export interface PausedScope {
  canResume(): boolean;
  /** Puts back what the page's scripts had done. Call it once the markup is back, then begin(). */
  resume(): void;
  /** Call one of these two, once. */
  wakeAdapters(): void;
  drop(): void;
}

export interface PageScope {
  /** What page scripts read as `document.readyState`. Without a value, they read the real one. */
  readyState?: DocumentReadyState;
  /** Whether jQuery's ready is yet to be played for this page. */
  awaitsReady: boolean;
  /** Whether a page script waits to hear that the page is left or hidden. */
  awaitsEnd: boolean;
  /** The files that have turned out to be lasting scripts while they ran, and why. */
  promoted: Map<string, Promotion>;
  /** Hears each uncaught error, before any other listener does. */
  onError?: (event: ErrorEvent) => void;
  /** Hears each `popstate`, before any other listener does. */
  onPopState?: (event: PopStateEvent) => void;
  /** The engine takes these out as it reads them. */
  incidents: Incident[];
  /** A file that lasts because it drives a kept element, and yet waits for each page to load. */
  waitingDriver(): string | undefined;
  /** Whether a lasting script imports modules. No module can then be blamed on a page script. */
  lastingScriptImports(): boolean;
  /** Whether a script or an element of the site's goes on from page to page. */
  outlastsPages(): boolean;
  /** Counts the pages of this document, from 0. */
  pageNumber(): number;
  /** Whether this is a lasting script, by its tag or by what it has done. */
  lasts(script: HTMLScriptElement): boolean;
  /** Whether a script with this URL has been in the document. */
  hasSeen(url: string): boolean;
  /** The engine calls this first. What it does for a page script is never that script's. */
  join(): void;
  /** The server puts a call of this before each file in an aggregate of page scripts. */
  nextFile(): void;
  /** Starts the scope of a page whose scripts are about to run, or that has woken. */
  begin(): void;
  willRun(script: HTMLScriptElement): void;
  /** Takes back the looks of the last page, which were kept until this one had set its own. */
  dropLeftovers(): void;
  /** Undoes what the page's scripts did, except to the properties that are spared. */
  end(isSpared: (object: object, key: string) => boolean): PausedScope;
  /** For an adapter, as a page is left: how to put back what it has taken from that page. */
  onWake(redo: () => void): void;
  /** As onWake(), for what is to be done instead if that page never wakes. */
  onDrop(release: () => void): void;
  /** Notes that leaving has cut off some of the page's work, so that it is not fit to wake. */
  loseWork(): void;
  /** Whether work has been lost since the last call. */
  takeLoss(): boolean;
  /** Does work, and adds its effects to an account. */
  measure<Result>(account: Effects, work: () => Result): Result;
  /** The browser's own, for timers so frequent that asking who sets them would cost time. */
  setTimeout: Window['setTimeout'];
  /** The browser's own, which no tracker hears. */
  replaceState: History['replaceState'];
  /** Does work that calls page scripts back. */
  asPage(work: () => void): void;
  /** Runs a lasting script's code, and gives its listeners and observers to the page. */
  lendToPage(work: () => void): void;
  /** Wraps a method for good, also where a page script has wrapped it first. */
  patch<Holder extends object, Key extends keyof Holder & string>(
    holder: Holder,
    key: Key,
    wrap: (method: Holder[Key]) => Holder[Key],
  ): void;
}

export const scopeKey = Symbol.for('refreshless.scope');

/** Nothing on a page where RefreshLess is off. */
export function findScope(): PageScope | undefined {
  return (document as { [scopeKey]?: PageScope })[scopeKey];
}

/** For the engine, which does not start without the scope. */
export const scope = /* @__PURE__ */ findScope() as PageScope & object;

/** The type under which page scripts hear an event of the document that is played for them alone. */
export function playedType(type: string): string {
  return `refreshless-page-${type}`;
}
