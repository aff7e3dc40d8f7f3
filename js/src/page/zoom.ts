const scale = (): number => window.visualViewport?.scale ?? 1;

/** Below 1 where a phone shrinks a wide page to fit. A reload may start above it. */
const fittedScale = Math.min(scale(), 1);

/** Whether the visitor has pinched the page larger, which only a full load undoes. */
export function isZoomed(): boolean {
  return scale() > fittedScale * 1.02;
}
