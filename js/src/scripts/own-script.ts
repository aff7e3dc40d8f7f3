import { create } from '../support/dom.ts';

const { src, nonce } = document.currentScript as HTMLScriptElement;

/** A tag for one of our own bundles, which runs in its turn. */
export function ownScript(name: 'refreshless' | 'partials'): HTMLScriptElement {
  const script = create('script', { src: src.replace(/refreshless(?=\.js)/, name), nonce });
  script.async = false;
  return script;
}
