import { withoutFragment } from '../support/url.ts';
import { type Position, scrollTo } from './scroll.ts';
import type { Action } from './visit.ts';

/** We keep these ourselves: `history.state` belongs to the page's scripts. */
interface Entry {
  /** Entries with the same page differ by a fragment, or by a script's doing. */
  page?: object;
  position?: Position;
}

const { navigation } = window as { navigation?: Navigation };

const entries = new Map<string, Entry>();

/** Without the Navigation API, an entry can only be told by its URL. */
function currentEntry(): Entry {
  const key = navigation?.currentEntry?.key ?? location.href;
  const entry = entries.get(key) ?? {};
  entries.set(key, entry);
  return entry;
}

let shownPage = {};
/** Lags behind the current entry while Back is fetching its page. */
let shownEntry: Entry = {};
let shownUrl = '';

function notePosition(): void {
  shownEntry.position = [scrollX, scrollY];
}

/** Makes the current entry one of the shown page's. */
function claimEntry(): void {
  shownEntry = currentEntry();
  shownEntry.page = shownPage;
  shownUrl = withoutFragment(location);
}

let changingEntry = false;

/** Gives a new page its entry. Returns where it was scrolled to, on a return. */
export function enterPage(url: URL, action: Action): Position | undefined {
  notePosition();
  changingEntry = true;
  if (action === 'advance') history.pushState(null, '', url);
  else if (action === 'replace') history.replaceState(null, '', url);
  else if (url.href !== location.href) history.replaceState(history.state, '', url);
  changingEntry = false;

  const { page, position }: Entry = action === 'restore' ? currentEntry() : {};
  shownPage = page ?? {};
  claimEntry();
  return position;
}

interface Handlers {
  /** The visitor has gone back or forward to another page. */
  leavePage: () => void;
  /** They have moved to another entry of the page that is shown. */
  stayOnPage: () => void;
}

export function watchHistory({ leavePage, stayOnPage }: Handlers): void {
  claimEntry();
  // The browser would scroll the old page, before the new one is there.
  history.scrollRestoration = 'manual';

  navigation?.addEventListener('currententrychange', ({ navigationType }) => {
    if (changingEntry || (navigationType !== 'push' && navigationType !== 'replace')) return;
    notePosition();
    claimEntry();
  });

  addEventListener(
    'popstate',
    () => {
      const entry = currentEntry();
      if (entry.page ? entry.page !== shownPage : withoutFragment(location) !== shownUrl) {
        leavePage();
        return;
      }
      stayOnPage();
      if (entry === shownEntry) return;
      notePosition();
      claimEntry();
      if (entry.position) scrollTo(entry.position);
    },
    true,
  );
}
