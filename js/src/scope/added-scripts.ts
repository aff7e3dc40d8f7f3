import { isRunnable, runnableScripts } from '../support/script-tag.ts';
import { framesOfRareCall, ownerOfFrame, principalFrame } from './caller.ts';
import { due } from './due-scripts.ts';
import type { Undo } from './owners.ts';
import { takeStock } from './properties.ts';
import { accountSeparately, hasFinished } from './script-runs.ts';
import { created, findSource, inheritors, noteScript, scriptLasts, seen } from './sources.ts';

// Scripts that other scripts add, and any that is still on its way when its page is left.

/** A script that a site's lasting script makes lasts too. One that core makes is for some content. */
export function noteCreatedScript(script: HTMLScriptElement): void {
  const frame = principalFrame(framesOfRareCall());
  if (frame && findSource(frame.url)?.kind === 'client') return;
  if (frame && ownerOfFrame(frame).lasts) {
    inheritors.add(script);
    due.add(script);
  } else if (!seen.pageScript) {
    takeStock();
    seen.pageScript = true;
  }
  created.add(script);
  accountSeparately(script);
}

export function trackAddedScripts(): Undo {
  return () => {
    for (const script of due) if (!script.src || !isRunnable(script)) due.delete(script);
    for (const script of created) if (!script.src) created.delete(script);
    if (!seen.pageScript) return;
    // A script that has been moved to another document does not run when it arrives.
    const elsewhere = document.implementation.createHTMLDocument();
    for (const script of [...runnableScripts(document), ...created]) {
      if (scriptLasts(script)) continue;
      if (script.src) noteScript(script);
      const isOnItsWay = script.src && !hasFinished(script);
      if (isOnItsWay || script.parentNode === document.head) elsewhere.adoptNode(script);
      created.delete(script);
    }
  };
}
