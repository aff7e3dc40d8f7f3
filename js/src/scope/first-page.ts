import { root } from '../support/dom.ts';
import { assetMark, isAsync, isDeferred, runnableScripts } from '../support/script-tag.ts';
import { hasStock, settleProperties, takeStock } from './properties.ts';
import { beforeScript } from './script-runs.ts';
import { inheritors, noteScript, seen } from './sources.ts';

/**
 * Meets the first page's scripts before they run, since the parser calls observers first.
 * Libraries' scripts are children of the head or the body, so the content is not observed.
 */
export function followParser(): void {
  // A deferred script is yet to run, also if it stands ahead of ours.
  const earlier = runnableScripts(document).filter((one) => isAsync(one) || !isDeferred(one));
  const met = new WeakSet(earlier);
  for (const script of earlier) {
    // What a proxy has put at the top of the head is a monitor, and must not run twice.
    const isAtTop = script.matches(`head>:not([${assetMark}]~*)`);
    if (isAtTop && !isAsync(script)) inheritors.add(script);
    noteScript(script);
  }
  takeStock();

  const findBody = (): HTMLElement | null => document.body;
  let hasBody = !!findBody();
  const followBody = (): void => {
    const body = findBody();
    if (!body) return;
    if (!hasBody) observer.observe(body, { childList: true });
    // A script in the content may run unseen, so the stock is taken ahead of any content.
    const isInContent = body.lastElementChild?.localName !== 'script';
    if (!seen.pageScript && (!hasBody || (isInContent && !hasStock()))) takeStock();
    hasBody = true;
  };
  const catchUp = (): void => {
    followBody();
    for (const script of runnableScripts(document)) {
      if (met.has(script)) continue;
      met.add(script);
      if (script.matches('head>*,body>*')) beforeScript(script);
      else noteScript(script);
    }
  };
  const observer = new MutationObserver(catchUp);
  for (const parent of [root, document.head, findBody()])
    if (parent) observer.observe(parent, { childList: true });
  const finish = (): void => {
    catchUp();
    observer.disconnect();
    settleProperties();
  };
  document.addEventListener('readystatechange', finish, { once: true });
}
