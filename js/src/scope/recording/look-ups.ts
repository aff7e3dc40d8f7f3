import { root } from '../../support/dom.ts';
import { keptElement } from '../../support/script-tag.ts';
import { install } from './hook.ts';
import { handler, tell } from './journal.ts';
import { keptElements } from './sights.ts';

const { Node, AbortSignal } = window;
// eslint-disable-next-line @typescript-eslint/unbound-method -- A form's fields may hide its own.
const { closest, matches } = Element.prototype;

let isWatching = false;

function isKept(found: unknown): boolean {
  return found instanceof Element && !!closest.call(found, keptElement);
}

/**
 * Listeners on the elements inside the body go with it, unless those are kept. A page script will
 * wire a kept element anew on each page, but not one with a `once` mark.
 */
export function outlivesPage(target: unknown): boolean {
  return target instanceof Node
    ? [document, root, document.head, document.body].includes(target as HTMLElement) ||
        (isWatching && isKept(target) && !matches.call(target, '[data-once]'))
    : // A signal fires once, and the engine listens to many.
      !(target instanceof AbortSignal);
}

/** The hooks are on busy functions, so they wait until they are needed. */
export function watchLookUps(): void {
  if (isWatching) return;
  isWatching = true;
  for (const { prototype } of [Document, Element]) {
    for (const name of Object.keys(prototype)) {
      if (!/^(?:getElements?By|querySelector)/.test(name)) continue;
      install(prototype, name, (call, args) => {
        if (handler) tell('lookUp', args);
        const result = call() as Element | ArrayLike<Element> | null;
        const found = result instanceof Element ? [result] : (result ?? []);
        if (found.length && Array.prototype.every.call(found, isKept)) tell('drives');
        return result;
      });
    }
  }
}

/** A script drives a kept element if it looks that element up, and no other with it. */
export function watchKeptElements(): void {
  if (!isWatching && keptElements()) watchLookUps();
}
