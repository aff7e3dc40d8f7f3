import type { Partner } from './examine.ts';
import type { Candidate } from './plan.ts';
import type { Clearance } from './preflight.ts';
import type { Result } from './result.ts';
import type { Viewer } from './viewer.ts';

/** A page in the report, as one viewer gets it. */
export interface Entry extends Candidate {
  viewer: Viewer;
  /** Set if the page may be visited. Pages with equal signals can share a document. */
  signals?: string | undefined;
  /** Whether its headers may be why it does not show in a frame. */
  restrictsFraming?: boolean;
  result?: Result | undefined;
}

/** An entry with what the server has said of its page. That may settle its result. */
export function withClearance(
  entry: Entry,
  clearance: Exclude<Clearance, { kind: 'refused' }>,
): Entry {
  if (clearance.kind === 'cleared') {
    const { url, signals, title, restrictsFraming } = clearance;
    return { ...entry, url, signals, restrictsFraming, title: entry.title || title };
  }
  const unvisited = { ...entry, signals: undefined };
  if (clearance.kind === 'failed')
    return { ...unvisited, result: { verdict: 'failed', why: clearance.why } };
  const { url, reason } = clearance;
  return { ...unvisited, url, result: { verdict: 'full-load', fullLoad: { reason } } };
}

/** Whether a click between two entries' pages can keep the document. */
export function arePeers(one: Entry, other: Entry): boolean {
  return one.viewer === other.viewer && one.signals === other.signals;
}

/** The entries of each page, in the report's order. */
export function byPage(entries: Entry[]): [Entry, ...Entry[]][] {
  const pages = new Map<string, [Entry, ...Entry[]]>();
  for (const entry of entries) {
    const others = pages.get(entry.url);
    pages.set(entry.url, others ? [...others, entry] : [entry]);
  }
  return [...pages.values()];
}

/** The same page at another address, for one that has no other page to be reached from. */
export function twinOf(url: string): string {
  return `${url}${url.includes('?') ? '&' : '?'}refreshless-check`;
}

/**
 * The pages from which to click to a page, the best first. That is the one checked before it,
 * which the stage still shows. So each page is also left once, with what its scripts leave behind.
 */
export function partnersOf(entry: Entry, entries: Entry[]): [Partner, ...Partner[]] {
  const index = entries.indexOf(entry);
  const [best, second] = [...entries.slice(index + 1), ...entries.slice(0, index)]
    .reverse()
    .filter((other) => arePeers(entry, other))
    .filter(({ result }) => !result || result.verdict === 'same' || result.verdict === 'different')
    .map(({ url, result }) => ({ url, isProven: result?.verdict === 'same' }));
  const twin = { url: twinOf(entry.url), isProven: true };
  return best ? [best, ...(second ? [second] : []), twin] : [twin];
}
