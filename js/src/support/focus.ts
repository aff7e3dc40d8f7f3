import { all, unshadowed } from './dom.ts';
import { hashOf } from './hash.ts';

/** Which element has the focus, as plain data: what it is, and how many of its like come before. */
export type Focus = [tag: string, label: number, rank: number, isVisible: boolean];

/** A hash, since a link's address may hold a token and this is stored. */
function labelOf(element: Element): number {
  const attribute = (name: string): string | null => unshadowed(element).getAttribute(name);
  return hashOf(attribute('href') ?? attribute('name') ?? attribute('id') ?? '');
}

function alike(tag: string, label: number): HTMLElement[] {
  return all(CSS.escape(tag)).filter((element) => labelOf(element) === label);
}

export function describeFocus(): Focus | undefined {
  const element = document.activeElement as HTMLElement | null;
  if (!element || element === document.body) return undefined;
  const [tag, label] = [unshadowed(element).localName, labelOf(element)];
  const isVisible = unshadowed(element).matches(':focus-visible');
  return [tag, label, alike(tag, label).indexOf(element), isVisible];
}

/** Focuses the described element's like, in a page that has been built anew. */
export function restoreFocus(focus: Focus | undefined): void {
  if (!focus) return;
  const [tag, label, rank, focusVisible] = focus;
  const element = alike(tag, label)[rank];
  if (element) unshadowed(element).focus({ preventScroll: true, focusVisible });
}
