/** The one step that a visited page may take into its history, and back. */
export interface Excursion {
  /** Lets the page add an entry for this URL, or for none. */
  allow(url: string | undefined): void;
  /** Whether that entry was added. */
  isOut(): boolean;
}

/**
 * A frame shares the history of its tab, where each click would bury the owner's own entries. So
 * a click replaces its entry, unless Back is about to follow.
 */
export function restrainHistory(): Excursion {
  let allowed: string | undefined;
  let isOut = false;
  const pushState = Reflect.get(History.prototype, 'pushState');
  History.prototype.pushState = function (...entry) {
    if (!isOut && String(entry[2]) === allowed) {
      isOut = true;
      pushState.apply(this, entry);
    } else this.replaceState(...entry);
  };
  return {
    allow(url) {
      allowed = url;
      isOut = false;
    },
    isOut: () => isOut,
  };
}
