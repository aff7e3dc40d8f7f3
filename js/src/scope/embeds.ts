import { all } from '../support/dom.ts';
import { keptElement } from '../support/script-tag.ts';
import { principal } from './caller.ts';
import { loseWork } from './losses.ts';

// An iframe loads again when its page wakes. The script that made one, such as a CAPTCHA's or a
// payment form's, would go on talking to the window that it had.

const madeByPage = new WeakSet<Element>();

export function noteCreatedFrame(frame: Element): void {
  if (!principal().lasts) madeByPage.add(frame);
}

/** Trackers' frames are hidden, and nothing that the visitor uses depends on them. */
export function checkEmbeds(): void {
  for (const frame of all<HTMLIFrameElement>(`iframe:not(${keptElement},:is(${keptElement}) *)`)) {
    const hasNoSource = !frame.srcdoc && !frame.src.startsWith('http');
    const isWritten = hasNoSource && !!frame.contentDocument?.querySelector('body *');
    const isScripted = madeByPage.has(frame) || isWritten;
    if (isScripted && frame.offsetWidth > 1 && frame.offsetHeight > 1) loseWork();
  }
}
