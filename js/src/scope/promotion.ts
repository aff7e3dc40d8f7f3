import { all, unshadowed } from '../support/dom.ts';
import type { Promotion } from '../support/page-scope.ts';
import { keptElement } from '../support/script-tag.ts';
import { principal } from './caller.ts';
import { hook } from './hook.ts';
import { departed, type Owner } from './owners.ts';
import {
  declaredPageFiles,
  lastingTexts,
  promoted,
  runningScript,
  scannedFiles,
} from './sources.ts';

// Makes a page script a lasting one, when it shows as it runs that it was written for RefreshLess.

/** The library files that were made lasting because they drive a kept element. */
const drivers: Owner[] = [];

export function promote(owner: Owner, why: Promotion): void {
  const { file, lasts } = owner;
  if (lasts || owner === departed || declaredPageFiles.has(file)) return;
  if (file) {
    owner.lasts = true;
    promoted.set(file, why);
    if (why === 'drives' && scannedFiles.has(file)) drivers.push(owner);
  } else {
    const script = runningScript();
    if (script && !script.src) lastingTexts.add(script.text);
  }
}

/** For a script that listens for one of our events. Tells whether the listener is to last. */
export function promoteListener(owner: Owner): boolean {
  // The server has read a library's file, and found nothing of ours in it.
  if (!scannedFiles.has(owner.file)) promote(owner, 'listens');
  return owner.lasts || (!owner.file && owner !== departed);
}

export function waitingDriver(): string | undefined {
  return drivers.find(({ waits }) => waits)?.file;
}

export function countKeptElements(): number {
  return all(keptElement).length;
}

function isKept(found: unknown): boolean {
  return found instanceof Element && !!unshadowed(found).closest(keptElement);
}

let watchesLookUps = false;

/** A page script will wire such an element anew on each page. One with a `once` mark it will not. */
export function isUnmarkedKeptElement(target: unknown): boolean {
  return (
    watchesLookUps && isKept(target) && !unshadowed(target as Element).hasAttribute('data-once')
  );
}

/**
 * A script drives a kept element if it looks that element up, and no other with it. The hooks
 * are on busy functions, so call this only once the document has such an element.
 */
export function watchLookUps(): void {
  if (watchesLookUps) return;
  watchesLookUps = true;
  for (const prototype of [Document.prototype, Element.prototype]) {
    for (const name of [
      'getElementById',
      'getElementsByClassName',
      'getElementsByTagName',
      'querySelector',
      'querySelectorAll',
    ]) {
      hook(prototype, name, (call) => {
        const result = call() as Element | ArrayLike<Element> | null;
        const found = result instanceof Element ? [result] : (result ?? []);
        if (found.length && Array.prototype.every.call(found, isKept))
          promote(principal(), 'drives');
        return result;
      });
    }
  }
}
