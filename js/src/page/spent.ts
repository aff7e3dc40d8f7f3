import type { Obstacle } from '../events/reload-reason.ts';

let spentBy: Obstacle | undefined;

/** Notes that this document is not fit to show another page. */
export function spendDocument(obstacle: Obstacle): void {
  spentBy ??= obstacle;
}

export function whyDocumentIsSpent(): Obstacle | undefined {
  return spentBy;
}
