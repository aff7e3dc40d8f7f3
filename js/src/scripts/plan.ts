import { preload } from '../network/preload.ts';
import { assetMark, type Page } from '../page/page.ts';
import { all, signature } from '../support/dom.ts';
import { isAsync } from './execute.ts';
import { isRunnable, missingParts } from './ledger.ts';

/** Deferred scripts and modules run after the rest, as a parser has it. */
export function isDeferred(script: HTMLScriptElement): boolean {
  return script.type === 'module' || (script.defer && script.hasAttribute('src'));
}

/**
 * Whether a file belongs to the site, and so runs once. One inside the content
 * is an embed, which draws itself where it stands, each time.
 */
function runsOnce(script: HTMLScriptElement): boolean {
  return script.matches(`[${assetMark}],head>*,body>*,[type=module],[data-turbo-eval=false]`);
}

/** A script to run, and the tag that stands for it in the page. */
export type Plan = Map<HTMLScriptElement, HTMLScriptElement>;

/** Finds the scripts in one part of a page that have yet to run. */
export function planScripts(page: Page, scope: Element, previous: HTMLScriptElement[]): Plan {
  // A snippet that the last page had in its head has done its work.
  const standing = new Set(
    previous.filter((script) => script.matches('head>*,[data-turbo-eval=false]')).map(signature),
  );
  const plan: Plan = new Map();
  for (const script of all<HTMLScriptElement>('script', scope).filter(isRunnable)) {
    let parts = [script];
    if (!script.hasAttribute('src')) parts = standing.has(signature(script)) ? [] : parts;
    else if (runsOnce(script)) parts = missingParts(script, page.base);
    for (const part of parts) plan.set(part, script);
  }
  return plan;
}

export function downloadScript(
  script: HTMLScriptElement,
  page: Page,
): Promise<unknown> | undefined {
  return script.getAttribute('src') && !isAsync(script) ? preload(script, page.base) : undefined;
}

/** Starts on the scripts that a page will need. */
export function preloadScripts(page: Page): void {
  for (const script of planScripts(page, page.document.documentElement, []).keys())
    void downloadScript(script, page);
}
