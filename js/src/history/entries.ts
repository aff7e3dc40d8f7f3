import { readFields, type Typed } from '../forms/fields.ts';
import { navigation } from '../support/platform.ts';
import { readFromTab, writeToTab } from '../support/tab-storage.ts';
import type { Position } from '../support/viewport.ts';

/** What we know of a history entry. `history.state` belongs to the page. */
export interface Entry {
  key: string;
  /** Entries with the same page differ by a fragment, or by a script's doing. */
  page?: object;
  /** By their IDs, the frames that have moved the address up to here, and their steps. */
  frames?: ReadonlyMap<string, object>;
  position?: Position;
  referrer?: string;
  typed?: Typed;
  /** The entry's page is the answer to a POST. */
  isAnswer?: boolean;
}

const storageKey = 'refreshless.scroll';

/** More entries than a browser's history holds. */
const maxEntries = 100;

const entries = new Map<string, Entry>();

const saved = readFromTab(storageKey);
for (const entry of Array.isArray(saved) ? (saved as Entry[]) : []) entries.set(entry.key, entry);

/** Without the Navigation API, an entry can only be told by its URL. */
export function currentEntry(): Entry {
  const key = navigation?.currentEntry?.key ?? location.href;
  const entry = entries.get(key) ?? { key };
  entries.delete(key);
  entries.set(key, entry);
  for (const oldest of [...entries.keys()].slice(0, -maxEntries)) entries.delete(oldest);
  return entry;
}

export function knownEntries(): ReadonlyMap<string, Entry> {
  return entries;
}

/** Whether Back or Forward can lead to an entry of some kind. */
export function historyHas(fits: (entry: Entry) => boolean): boolean {
  const keys = navigation?.entries().map(({ key }) => key);
  return [...entries.values()].some((entry) => fits(entry) && (!keys || keys.includes(entry.key)));
}

/** Keeps the scroll positions for the tab's next document. */
export function savePositions(): void {
  writeToTab(storageKey, JSON.stringify([...entries.values()], ['key', 'position']));
}

/** Notes what has been typed into the page now shown, for a return to its entry. */
export function noteTyped(entry: Entry): void {
  entry.typed = readFields(entry.isAnswer);
}
