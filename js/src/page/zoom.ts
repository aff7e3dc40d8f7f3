const scale = (): number => window.visualViewport?.scale ?? 1;

/**
 * The scale without pinching: below 1 where a phone shrinks a wide page. A reload may start
 * pinched.
 */
const fittedScale = Math.min(scale(), 1);

/** Whether the visitor has pinched the page larger, which only a full load undoes. */
export function isZoomed(): boolean {
  return scale() > fittedScale * 1.02;
}
