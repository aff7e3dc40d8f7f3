/** What a navigation does to the history: adds an entry, takes one over, or returns to one. */
export type Action = 'advance' | 'replace' | 'restore';

export interface Post {
  entries: FormData;
  enctype: string;
}

/** Where a request stands. Each redirect moves it on. */
export interface Destination {
  url: URL;
  /**
   * What the request sends. While this is set, the request cannot be repeated, so a full
   * load is no way out. A redirect that turns the request into a GET unsets it.
   */
  post?: Post;
}

/** Has the browser load a URL, in a new history entry or in the present one. */
export function leaveFor(url: URL | string, action: Action): void {
  if (action === 'advance') location.assign(url);
  else location.replace(url);
}
