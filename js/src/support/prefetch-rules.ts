// The rules that refreshless_debug explains, as the client applies them.

export function optsOutOfPrefetch(link: Element): boolean {
  return link.closest('[data-turbo-prefetch]')?.getAttribute('data-turbo-prefetch') === 'false';
}

/** Whether the site vouches for a link. A mark on a container does not: nobody knows all its links. */
export function isMarkedSafe(link: Element): boolean {
  return link.matches(
    '[data-turbo-prefetch=true],[data-refreshless-lazy-preload]:not([data-refreshless-lazy-preload=false])',
  );
}

/**
 * Whether a URL's query does something, whatever its path: it has a CSRF token, or is one by which
 * a sign-on proxy signs out.
 */
export function isAction({ search }: URL): boolean {
  return /[?&]token\b|(?:log|sign)[_-]?o(?:ut|ff)|gcp-iap/i.test(search);
}

/** Whether the visitor saves data, or has a connection too slow to spare any. */
export function isConnectionCostly(): boolean {
  const { connection } = navigator as {
    connection?: { saveData?: boolean; effectiveType?: string };
  };
  return !!connection?.saveData || !!connection?.effectiveType?.includes('2g');
}
