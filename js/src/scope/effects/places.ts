import type { Redo } from '../judging/owners.ts';

/**
 * Notes an element's place before it is taken out. Run the results in reverse order. The element
 * after it may by then have given way to an equal one.
 */
export function notePlace(element: Element): Redo {
  const { parentElement: parent, nextElementSibling: next } = element;
  return () => {
    const siblings = [...(parent?.children ?? [])];
    const isNext = (sibling: Element): boolean => sibling.isEqualNode(next);
    parent?.insertBefore(
      element,
      next?.parentElement === parent ? next : (siblings.find(isNext) ?? null),
    );
  };
}
