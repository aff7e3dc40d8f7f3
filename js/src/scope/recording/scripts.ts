import { root } from '../../support/dom.ts';
import { lastingTag } from '../../support/script-tag.ts';
import { noticeUse, wrapForeignWrappers } from './hook.ts';
import { handler, runningScript, tell } from './journal.ts';
import { watchKeptElements } from './look-ups.ts';
import { hookJQuery } from './jquery.ts';
import { due } from './relays.ts';
import { findAll, isComparing, takeStock } from './sights.ts';

// Tells of scripts as they start and end.

/** Tells the types of code from those of data. The engine looks closer. */
const mayRun = /^$|script|module/i;

export const awaited = new WeakSet<HTMLScriptElement>();

const sitesLastingTag = `script:is(${lastingTag}):not([data-refreshless-lasting=core])`;

/** The listeners are on the tag, so they come after our adapters, which patch what the script made. */
function awaitEnd(script: HTMLScriptElement): void {
  if (awaited.has(script)) return;
  awaited.add(script);
  for (const type of ['load', 'error']) {
    script.addEventListener(type, (event) => {
      due.delete(script);
      wrapForeignWrappers();
      if (script.matches(lastingTag)) hookJQuery();
      else watchKeptElements();
      takeStock(script.matches(sitesLastingTag));
      tell('ended', [script, event]);
    });
  }
}

/** Call it before a script runs, or as it is made. */
export function expect(script: HTMLScriptElement, isMade?: boolean): void {
  const lasts = script.matches(lastingTag);
  wrapForeignWrappers();
  if (!lasts) watchKeptElements();
  if (isMade || script.src) awaitEnd(script);
  // A script that a lasting one makes lasts too.
  if (!handler && (isMade ? findAll(sitesLastingTag)[0] : lasts && script.src)) due.add(script);
  takeStock(script.matches(sitesLastingTag), !lasts);
}

/** A script in the content is first met as it ends, or as it looks for its tag to remove it. */
export function meetUnannouncedScripts(): void {
  const meet = (script: unknown): void => {
    if (script instanceof HTMLScriptElement && script.src) awaitEnd(script);
  };
  for (const type of ['load', 'error']) {
    document.addEventListener(
      type,
      ({ target }) => {
        meet(target);
      },
      true,
    );
  }
  noticeUse(document, 'currentScript', () => {
    meet(runningScript());
  });
}

/**
 * Meets the first page's scripts before they run, since the parser calls observers first.
 * Libraries' scripts are children of the head or the body, so the content is not observed.
 */
export function followParser(): void {
  const met = new WeakSet<Element>();
  const catchUp = (): void => {
    const body = document.body as HTMLElement | null;
    if (body) observer.observe(body, { childList: true });
    // A script in the content may run unseen, so the comparing starts ahead of any content.
    if (!isComparing && body && body.lastElementChild?.localName !== 'script')
      takeStock(true, true);
    for (const script of document.scripts) {
      if (met.has(script) || !mayRun.test(script.type)) continue;
      met.add(script);
      const isAhead = script.matches('head>*,body>*');
      if (isAhead) expect(script);
      tell('met', [script, isAhead]);
    }
  };
  const observer = new MutationObserver(catchUp);
  for (const parent of [root, document.head, document.body as HTMLElement | null])
    if (parent) observer.observe(parent, { childList: true });

  // A deferred script is yet to run, also if it stands ahead of ours.
  const earlier = [...document.scripts].filter(
    (script) => !script.defer && script.type !== 'module',
  );
  for (const script of earlier) met.add(script);
  takeStock();
  tell('started', earlier);

  document.addEventListener(
    'readystatechange',
    () => {
      catchUp();
      observer.disconnect();
      if (due.size) takeStock();
      tell('parsed');
    },
    { once: true },
  );
}
