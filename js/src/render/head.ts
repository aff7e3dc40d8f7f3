import type { Page } from '../page/page.ts';
import { signature } from '../support/dom.ts';
import { reuseInOrder } from '../support/reuse-in-order.ts';
import { assetMark } from '../support/script-tag.ts';
import { anySheet } from './stylesheets.ts';

const asset = 'script,style,link[rel~=stylesheet i]';

/** Whether an element of the head goes with its page. An asset that a script has added stays. */
export function goesWithPage(element: Element): boolean {
  return !element.matches(asset) || element.hasAttribute(assetMark);
}

/** Makes the head the new page's, stylesheets aside. The new scripts go in without running. */
export function replaceHead(page: Page, isPreview: boolean): void {
  // A snippet that stands in the head counts as having run, so a preview's scripts stay out.
  const skipped = isPreview ? `${anySheet},script` : anySheet;
  const present = [...document.head.children].filter(
    (element) => !element.matches(skipped) && goesWithPage(element),
  );
  const wanted = [...page.document.head.children].filter((element) => !element.matches(skipped));
  // What stays is left alone: the browser would fetch an icon again.
  const reused = reuseInOrder(present, wanted, signature);
  const kept = new Set(reused.values());
  for (const element of present) {
    if (!kept.has(element)) element.remove();
  }

  let previous: Element | undefined;
  for (const element of wanted) {
    if (!reused.has(element)) {
      if (element.matches(asset)) element.setAttribute(assetMark, '');
      if (previous) previous.after(element);
      else document.head.prepend(element);
    }
    previous = reused.get(element) ?? element;
  }
}
