import type { Rest } from '../network/stream.ts';
import { parseUrl } from '../support/url.ts';
import { parseWithNonces } from './security-policy.ts';
import { readStamp, type Stamp } from './stamp.ts';

/** A page as the server sent it. */
export interface Source {
  url: URL;
  html: string;
  headers: Headers;
  /** The store's, when the page was requested. */
  generation: number;
  noPreview?: boolean;
  /** Elements that scripts marked as temporary while it was shown. */
  temporaryIds?: string[];
}

/** A page that is parsed and not shown yet. */
export interface Page extends Source {
  document: Document;
  stamp: Stamp | undefined;
  /** Set while BigPipe is still sending it. */
  rest?: Rest;
  /** What its relative URLs are relative to. */
  base: URL;
}

/** Marks a script or stylesheet that came from the server. */
export const assetMark = 'data-refreshless-asset';

export function parsePage(source: Source & Pick<Page, 'rest'>): Page {
  const document = parseWithNonces(source);
  const base = document.querySelector('base[href]')?.getAttribute('href') ?? '';
  return {
    ...source,
    document,
    stamp: readStamp(document),
    base: parseUrl(base, source.url) ?? source.url,
  };
}

/** Without the parsed document, which a stored page must not keep in memory. */
export function sourceOf({ url, html, headers, generation, temporaryIds }: Page): Source {
  return { url, html, headers, generation, temporaryIds };
}
