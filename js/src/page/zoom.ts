import { root } from '../support/dom.ts';

/** Whether the visitor has pinched the page larger, which only a full load undoes. */
export function isZoomed(): boolean {
  // The scale alone does not tell: it starts below 1 where a phone shrinks a wide page.
  return (window.visualViewport?.width ?? Infinity) * 1.02 < root.clientWidth;
}
