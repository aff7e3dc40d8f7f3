import type { ReloadReason } from '../events/reload-reason.ts';

let spentBy: ReloadReason | undefined;

/** Notes that this document is not fit to show another page. */
export function spendDocument(reason: ReloadReason): void {
  spentBy ??= reason;
}

export function whyDocumentIsSpent(): ReloadReason | undefined {
  return spentBy;
}
