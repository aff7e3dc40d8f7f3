export function withoutFragment(url: URL | Location | string): string {
  return String(url).replace(/#.*/s, '');
}

/** A URL's fragment with its `#`. Unlike `URL.hash`, it gives a bare `#` too. */
export function fragmentOf(url: URL): string {
  return url.href.slice(withoutFragment(url).length);
}

/** As after a redirect: a URL without a fragment takes that of the one asked for. */
export function inheritFragment(url: URL, requested: URL): URL {
  return new URL(url.href + (fragmentOf(url) ? '' : fragmentOf(requested)));
}

/** Whether a URL is the address of the page now shown, fragments aside. */
export function isThisPage(url: URL | string): boolean {
  return withoutFragment(url) === withoutFragment(location);
}

/** Whether a browser would only scroll to reach the URL. */
export function isSamePageAnchor(url: URL): boolean {
  return !!fragmentOf(url) && isThisPage(url);
}

export function parseUrl(url: string, base: string | URL = document.baseURI): URL | undefined {
  try {
    return new URL(url, base);
  } catch {
    return undefined;
  }
}

/** Whether a link or form with this `target` navigates its own tab. */
export function staysInTab(target: string | null): boolean {
  target ??= document.querySelector('base[target]')?.getAttribute('target') ?? null;
  return /^(?:|_self)$/i.test(target ?? '');
}
