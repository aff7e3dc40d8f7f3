import type { ReloadReason } from '../events/reload-reason.ts';
import { scope } from '../support/page-scope.ts';

let spentBy: { reason: ReloadReason; culprit?: string } | undefined;

/** Notes that this document is not fit to show another page, and which script's doing that is. */
export function spendDocument(reason: ReloadReason, culprit?: string): void {
  spentBy ??= { reason, culprit };
}

export function whyDocumentIsSpent(): ReloadReason | undefined {
  scope.culprit = spentBy?.culprit;
  return spentBy?.reason;
}
