import { all, root } from '../support/dom.ts';

/** Password fields that a script has turned into text, as a "show password" button does. */
const revealed = new WeakSet<Node>();

function noteRevealed(records: MutationRecord[]): void {
  for (const { target, oldValue } of records)
    if (oldValue?.toLowerCase() === 'password') revealed.add(target);
}

const observer = new MutationObserver(noteRevealed);

export function watchPasswords(): void {
  observer.observe(root, { subtree: true, attributeFilter: ['type'], attributeOldValue: true });
}

export function isPassword(field: Element): boolean {
  noteRevealed(observer.takeRecords());
  return revealed.has(field) || field.matches('[type=password i],[autocomplete*=password i]');
}

/** For a page, or a frame's content, that is being set aside. */
export function clearPasswords(scope: ParentNode): void {
  for (const element of all('*', scope)) {
    if (element instanceof HTMLInputElement && isPassword(element)) element.value = '';
    if (element.shadowRoot instanceof ShadowRoot) clearPasswords(element.shadowRoot);
  }
}
