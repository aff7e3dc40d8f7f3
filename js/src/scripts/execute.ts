import { loadOf } from '../support/async.ts';
import { attributesOf, create } from '../support/dom.ts';
import { parseUrl } from '../support/url.ts';
import { record } from './ledger.ts';

/** Downloads a script, so that running it later takes no time. */
export function preload(script: HTMLScriptElement, base: URL): Promise<unknown> {
  const { src = '', crossorigin, integrity, nonce, referrerpolicy } = attributesOf(script);
  const link = create('link', {
    rel: script.type === 'module' ? 'modulepreload' : 'preload',
    as: 'script',
    href: parseUrl(src, base)?.href ?? src,
  });
  // The download is only used if these match the script's.
  for (const [name, value] of Object.entries({ crossorigin, integrity, nonce, referrerpolicy })) {
    if (value !== undefined) link.setAttribute(name, value);
  }
  const loading = loadOf(link);
  const remove = (): void => {
    link.remove();
  };
  loading.then(remove, remove);
  // Not in the head, which is about to become the new page's.
  document.documentElement.append(link);
  return loading;
}

/** Nothing can depend on such a script, so nothing waits for it. */
export function isAsync(script: HTMLScriptElement): boolean {
  return script.hasAttribute('async');
}

/** A copy that will run, in its turn: a parsed script never does. */
export function runnableCopy(script: HTMLScriptElement): HTMLScriptElement {
  const copy = create('script');
  copy.async = false;
  for (const { name, value } of script.attributes) copy.setAttribute(name, value);
  // Once in the document, a script shows its nonce in the property alone.
  if (script.nonce) copy.nonce = script.nonce;
  copy.text = script.text;
  return copy;
}

/** Inserts a script. Resolves when it has run, and rejects if it did not load. */
export function execute(
  script: HTMLScriptElement,
  insert: (script: HTMLScriptElement) => void,
): Promise<unknown> {
  const running = script.src && !isAsync(script) ? loadOf(script) : Promise.resolve();
  if (script.src) record(script, running);
  insert(script);
  return running;
}
