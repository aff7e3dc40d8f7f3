import { runnableScripts } from '../support/script-tag.ts';
import { hasSeen, lastingScriptImports } from '../scope/index.ts';
import { start } from '../support/start.ts';
import { withoutFragment } from '../support/url.ts';

// A module that is imported runs once per document, whoever imports it again. What it did for
// its page would be undone, and never done anew.

/** The scripts that the browser has fetched, and that may have had no tag. */
const fetched = new Set<string>();
const preloaded = new Set<string>();

export function noteFetchedScripts(requests: PerformanceResourceTiming[]): void {
  for (const { name, initiatorType } of requests)
    if (initiatorType === 'script') fetched.add(withoutFragment(name));
}

export function notePreloadedModule(url: string): void {
  preloaded.add(withoutFragment(url));
}

/** A module that a page script has imported, if there is one. */
export function importedModule(): string | undefined {
  start.catchUpOnRequests();
  if (lastingScriptImports()) return undefined;
  const tagged = [...document.scripts].map(({ src }) => withoutFragment(src));
  for (const url of fetched) {
    if (!hasSeen(url) && !preloaded.has(url) && !tagged.includes(url)) return url;
    fetched.delete(url);
  }
  // The import of a module that the page has preloaded is no request of its own.
  const hints = document.querySelectorAll<HTMLLinkElement>(
    ':is(head,body) link[rel=modulepreload]',
  );
  const hinted = [...hints].find(({ href }) => !tagged.includes(href));
  return runnableScripts(document, 'script[type=module]').length ? hinted?.href : undefined;
}
