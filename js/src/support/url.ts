export function withoutFragment(url: URL | Location | string): string {
  return String(url).replace(/#.*/s, '');
}

/** With its `#`, and also when it is empty, unlike `URL.hash`. */
export function fragmentOf(url: URL): string {
  return url.href.slice(withoutFragment(url).length);
}

/** Whether a browser would only scroll to reach the URL. */
export function isSamePageAnchor(url: URL): boolean {
  return !!fragmentOf(url) && withoutFragment(url) === withoutFragment(location);
}

export function parseUrl(url: string, base: string | URL = document.baseURI): URL | undefined {
  try {
    return new URL(url, base);
  } catch {
    return undefined;
  }
}
