import { parseUrl } from '../support/url.ts';
import { parseWithNonces } from './security-policy.ts';
import { readStamp, type Stamp } from './stamp.ts';

/** A page as the server sent it. */
export interface Source {
  url: URL;
  html: string;
  headers: Headers;
}

/** A page that is parsed and not shown yet. */
export interface Page extends Source {
  document: Document;
  stamp: Stamp | undefined;
  /** What its relative URLs are relative to. */
  base: URL;
}

/** Marks a script or stylesheet that came from the server. */
export const assetMark = 'data-refreshless-asset';

export function parsePage(source: Source): Page {
  const document = parseWithNonces(source);
  const base = document.querySelector('base[href]')?.getAttribute('href') ?? '';
  return {
    ...source,
    document,
    stamp: readStamp(document),
    base: parseUrl(base, source.url) ?? source.url,
  };
}
