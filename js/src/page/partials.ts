import { assetTimeLimit } from '../support/async.ts';
import { root, unshadowed } from '../support/dom.ts';
import { runnableScripts } from '../support/script-tag.ts';
import { start } from '../support/start.ts';

// partials.js holds Turbo, and with it frames, streams and morphing. Most pages never need it.

/** The server marks the files that name `Turbo`. */
const scriptThatNamesTurbo = 'script[data-refreshless-turbo]';

const needsPartials = `turbo-frame,turbo-stream,turbo-stream-source,meta[name=turbo-refresh-method],${scriptThatNamesTurbo}`;

let hasRun = false;
let loading: Promise<unknown> | undefined;

/** partials.js calls this when it is ready. */
export function notePartials(): void {
  hasRun = true;
}

/** Tells whether partials.js has run, in time. After a failure, the next call tries again. */
export async function loadPartials(): Promise<boolean> {
  if (hasRun) return true;
  loading ??= start.runBundle('partials').then(() => (loading = undefined));
  await Promise.race([loading, new Promise((resolve) => setTimeout(resolve, assetTimeLimit))]);
  return hasRun;
}

/** Starts on partials.js if a page needs it. Gives the wait, if that page's scripts do. */
export function loadPartialsFor(source: Document): Promise<boolean> | undefined {
  const isNamed =
    source.querySelector(scriptThatNamesTurbo) ??
    runnableScripts(source).some(({ text }) => /\bTurbo\??\.\w|\.Turbo\b/.test(text));
  if (isNamed) return loadPartials();
  if (source.querySelector(needsPartials)) void loadPartials();
  return undefined;
}

function bringsPartials(node: Node): boolean {
  const element = node instanceof Element && unshadowed(node);
  return !!element && (element.matches(needsPartials) || !!element.querySelector(needsPartials));
}

/** Loads partials.js for the first page, or for a frame or a stream that anyone inserts later. */
export function watchForPartials(): void {
  void loadPartialsFor(document);
  new MutationObserver((records, observer) => {
    if (hasRun) observer.disconnect();
    else if (records.some(({ addedNodes }) => [...addedNodes].some(bringsPartials)))
      void loadPartials();
  }).observe(root, { childList: true, subtree: true });
}
