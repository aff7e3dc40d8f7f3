let lifetime = new AbortController();

/** Aborts when the page now shown is replaced. */
export function pageSignal(): AbortSignal {
  return lifetime.signal;
}

export function endPage(): void {
  lifetime.abort();
  lifetime = new AbortController();
}
