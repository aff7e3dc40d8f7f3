import { root } from './dom.ts';

// The page is scrolled through its scrolling element, since sites make their
// own `scrollY` and `scrollTo`.

export type Position = [left: number, top: number];

const scroller = (): Element => document.scrollingElement ?? root;

export function scrollPosition(): Position {
  return [scroller().scrollLeft, scroller().scrollTop];
}

export function scrollTo([left, top]: Position, element = scroller()): void {
  element.scrollTo({ left, top, behavior: 'instant' });
}

/** Unlike an element's, the window's method forces no layout for this one position. */
export function scrollToTop(): void {
  scroll({ left: 0, top: 0, behavior: 'instant' });
}
