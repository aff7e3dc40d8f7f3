import type { Typed } from '../cache/fields.ts';
import { navigation } from '../support/platform.ts';
import type { Position } from '../support/viewport.ts';

/** What we know of a history entry. `history.state` belongs to the page. */
export interface Entry {
  key: string;
  /** Entries with the same page differ by a fragment, or by a script's doing. */
  page?: object;
  position?: Position;
  referrer?: string;
  typed?: Typed;
  /** Its page is the answer to a POST. */
  isAnswer?: boolean;
}

const storageKey = 'refreshless.scroll';

/** More than a browser's history holds. */
const maxEntries = 100;

const entries = new Map<string, Entry>();

try {
  for (const entry of JSON.parse(sessionStorage.getItem(storageKey) ?? '[]') as Entry[])
    entries.set(entry.key, entry);
} catch {
  // Storage may be off. Positions then last as long as the document.
}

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

/** Keeps the positions for the tab's next document. */
export function savePositions(): void {
  try {
    sessionStorage.setItem(storageKey, JSON.stringify([...entries.values()], ['key', 'position']));
  } catch {
    // As above.
  }
}
