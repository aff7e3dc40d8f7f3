import { all, attributesOf, create, root } from '../support/dom.ts';
import type { LaterBundle } from '../support/start.ts';

// The page names the later bundles in tags of a type that no browser fetches. So they get their
// URLs, nonces and translations as any library's files do.

type Name = 'engine' | 'report' | LaterBundle;

const ownNonce = document.currentScript?.nonce;

/** A tag that will run a bundle. */
export function bundleTag(name: Name): HTMLScriptElement | undefined {
  // Under `strict-dynamic` our copy would run any tag that someone has slipped into the content.
  const named = all<HTMLScriptElement>(`script[data-refreshless-bundle=${name}]`).findLast(
    (tag) => tag.nonce === ownNonce,
  );
  if (!named) return undefined;
  const tag = create('script', { ...attributesOf(named), fetchpriority: 'low' });
  tag.removeAttribute('type');
  // In the document, a script shows its nonce in the property alone.
  if (named.nonce) tag.setAttribute('nonce', named.nonce);
  return tag;
}

export async function runBundle(name: Name): Promise<void> {
  const tag = bundleTag(name);
  if (!tag) return;
  await new Promise((resolve) => {
    tag.onload = tag.onerror = resolve;
    // The tag stays out of the head and the body, which are the page's.
    root.append(tag);
  });
  tag.remove();
}
