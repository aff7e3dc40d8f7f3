/** A file that CSS refers to. */
export interface CssUrl {
  url: string;
  /** Set for an `@import`: the conditions that follow its URL, which may be none. */
  importedIf?: string;
}

// Comments match too, so that the URLs inside them are passed over.
const reference =
  /\/\*[^]*?\*\/|(@import\s*|image-set\(\s*(?=["'])|(?=url\())(?:url\(\s*)?(?:"([^"]*)"|'([^']*)'|([^\s)]+))\s*\)?(?=([^;]{0,200}))/gi;

export function cssUrls(css: string): CssUrl[] {
  return [...css.matchAll(reference)].flatMap(([, start, double, single, bare, rest]) => {
    const url = double ?? single ?? bare;
    return url ? { url, importedIf: start?.startsWith('@') ? rest : undefined } : [];
  });
}

/** Whether a URL's meaning depends on the page's path. A bare fragment in CSS never does. */
export function isRelative(url: string): boolean {
  return !/^(?:[/#]|\w+:)/.test(url);
}
