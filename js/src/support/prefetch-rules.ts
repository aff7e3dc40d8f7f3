// The rules that refreshless_debug explains, as the client applies them.

export function optsOutOfPrefetch(link: Element): boolean {
  return link.closest('[data-turbo-prefetch]')?.getAttribute('data-turbo-prefetch') === 'false';
}

/** Whether a URL has a CSRF token, and so does something. */
export function isAction(url: URL): boolean {
  return url.searchParams.has('token');
}

/** Whether the visitor saves data, or has a connection too slow to spare any. */
export function isConnectionCostly(): boolean {
  const { connection } = navigator as {
    connection?: { saveData?: boolean; effectiveType?: string };
  };
  return !!connection?.saveData || !!connection?.effectiveType?.includes('2g');
}
