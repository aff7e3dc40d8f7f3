import { root } from '../../support/dom.ts';
import { fileKeys, isRunnable, reruns } from '../../support/script-tag.ts';
import { removeListeners } from '../effects/registrations.ts';
import { lasting, type Owner, pageNumber } from './owners.ts';
import { runningScript } from './replay.ts';
import { created, promoted, scriptLasts } from './sources.ts';

// A consent manager or tag manager is a page script, so it adds its scripts again on each page.
// Those of them that last must not act twice for it.

/** The lasting files that have run. */
const hasRun = new Set<string>();

export function noteLastingRun(script: HTMLScriptElement): void {
  if (!reruns(script)) for (const file of fileKeys(script)) hasRun.add(file);
}

/** Whether a script that has just been inserted would run lasting files a second time. */
export function isRepeat(script: HTMLScriptElement): boolean {
  return (
    !!script.src &&
    script.isConnected &&
    isRunnable(script) &&
    scriptLasts(script) &&
    fileKeys(script).every((file) => hasRun.has(file) || promoted.has(file))
  );
}

/** By their text, the latest runs of the inline scripts that other scripts have made. */
const snippetRuns = new Map<string, { page: number; owner: Owner }>();

/** An inline script cannot be kept from running. Its listeners take the place of its earlier ones. */
export function ownerOfMadeSnippet(): Owner | undefined {
  const script = runningScript();
  if (!script || script.src || !created.has(script)) return undefined;
  const earlier = snippetRuns.get(script.text);
  if (earlier?.page === pageNumber()) return earlier.owner;
  for (const target of [window, document, root])
    removeListeners(target, ({ owner }) => owner === earlier?.owner);
  const owner = { ...lasting };
  snippetRuns.set(script.text, { page: pageNumber(), owner });
  return owner;
}
