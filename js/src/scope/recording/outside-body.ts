import { root } from '../../support/dom.ts';
import { noticeUse } from './hook.ts';
import { tell } from './journal.ts';
import { look } from './sights.ts';

// Tells which script is about to use <html> or the head. What then changes is that script's.

/** Tells of the server's stylesheets that a script switches on. */
export const switches = new MutationObserver((records) => tell('switched', records));

export function noticeMembers(object: object, members: string, name: string): void {
  noticeUse(object, members, () => {
    look();
    tell(name);
  });
}

export function watchOutsideBody(): void {
  const { classList, style } = root;
  noticeMembers(classList, 'add remove toggle replace', 'writeRoot');
  noticeMembers(style, 'setProperty removeProperty', 'writeRoot');
  noticeMembers(root, 'setAttribute removeAttribute toggleAttribute', 'writeRoot');
  noticeMembers(root, 'classList dataset style className lang dir', 'accessRoot');
  for (const parent of [document.head, root])
    noticeMembers(
      parent,
      'append appendChild prepend insertBefore insertAdjacentHTML',
      'addToHead',
    );
  switches.observe(document.head, { subtree: true, attributes: true });
}
