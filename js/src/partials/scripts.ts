import { chooseAddress } from '../scripts/addresses.ts';
import { execute, runnableCopy } from '../scripts/execute.ts';
import { addScripts } from '../scripts/part-scripts.ts';
import { all, attributesOf } from '../support/dom.ts';
import { assetMark } from '../support/script-tag.ts';

// The scripts that come with a frame, a stream or a morph.

/** Runs the libraries' files that have not run. One that fails is reported in the console. */
export async function addLibraries(source: ParentNode): Promise<void> {
  const scripts = all(`script[src][${assetMark}]`, source).map(attributesOf);
  await addScripts(scripts, document.head).catch(reportError);
}

/** Runs the scripts that new content has brought into an element, one by one. */
export async function runContentScripts(scope: Element, oldScripts: Set<Element>): Promise<void> {
  for (const script of all<HTMLScriptElement>('script', scope)) {
    const isContent = !script.matches(`[${assetMark}],[data-turbo-eval=false]`);
    if (oldScripts.has(script) || !script.isConnected || !isContent) continue;
    chooseAddress(script);
    await execute(runnableCopy(script), (copy) => {
      script.replaceWith(copy);
    }).catch(reportError);
  }
}
