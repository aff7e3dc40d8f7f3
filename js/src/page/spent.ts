let spentBy: string | undefined;

/** Notes that this document is not fit to show another page. */
export function spendDocument(reason: string): void {
  spentBy ??= reason;
}

export function whyDocumentIsSpent(): string | undefined {
  return spentBy;
}
