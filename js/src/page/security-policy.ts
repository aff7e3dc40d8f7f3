import { isRunnable } from '../scripts/ledger.ts';
import { all, setAttribute } from '../support/dom.ts';
import { parseUrl } from '../support/url.ts';
import { parseHtml } from './noscript.ts';
import type { Page, Source } from './page.ts';

// The first page's Content Security Policy stays in force, with its nonces.

const firstNonces = new Map(
  all('[nonce]')
    .reverse()
    .map(({ localName, nonce }) => [localName === 'script', nonce]),
);

/** The document's nonce for an element: styles may have one of their own. */
function documentNonce(isScript: boolean): string | undefined {
  return firstNonces.get(isScript) ?? firstNonces.get(!isScript);
}

const noncePattern = /'nonce-([^']+)'/g;

function policyOf({ headers }: Source): string {
  return headers.get('Content-Security-Policy') ?? '';
}

/** Parses a page, and gives the document's nonce to what had the response's. */
export function parseWithNonces(source: Source): Document {
  const granted = [...policyOf(source).matchAll(noncePattern)].map(([, nonce]) => nonce);
  if (!granted.length) return parseHtml(source.html);

  // Styles are checked as they are parsed, so theirs is changed in the text.
  const parsed = parseHtml(
    source.html.replace(
      /(<style\s[^>]*?\bnonce=["']?)([\w+/=-]+)/gi,
      (match, start: string, nonce: string) =>
        granted.includes(nonce) ? start + (documentNonce(false) ?? nonce) : match,
    ),
  );
  for (const element of all('[nonce]:not(style)', parsed)) {
    const isGranted = granted.includes(element.getAttribute('nonce') ?? '');
    setAttribute(
      element,
      'nonce',
      isGranted ? documentNonce(!element.matches('[rel~=stylesheet i]')) : null,
    );
  }
  return parsed;
}

let policyInForce: string | undefined;

/** The stamp tells of Drupal's policy. This is for one that a server adds. */
export function policyChanged(page: Page): boolean {
  const policy = policyOf(page);
  const shape = policy.replace(noncePattern, '');
  const lacksNonce = shape !== policy && !firstNonces.size && /\snonce=/.test(page.html);
  return lacksNonce || shape !== (policyInForce ??= shape);
}

function scriptsWithoutNonce({ document }: Page): HTMLScriptElement[] {
  return all<HTMLScriptElement>('script:not([nonce])', document).filter(isRunnable);
}

/** Under `strict-dynamic` any script that we insert runs, allowed or not. */
export function unvouchedScripts(page: Page): HTMLScriptElement[] {
  return policyOf(page).includes("'strict-dynamic'") ? scriptsWithoutNonce(page) : [];
}

/** For a page that must be shown although its policy may not be the document's. */
export function disarmScripts(page: Page): void {
  const policy = policyOf(page);
  if (!/(?:script|default)-src/.test(policy)) return;
  const unvouched = unvouchedScripts(page);
  for (const script of scriptsWithoutNonce(page)) {
    const src = script.getAttribute('src');
    const isAllowed = src
      ? parseUrl(src, page.base)?.origin === location.origin && policy.includes("'self'")
      : /script-src[^;]*'unsafe-inline'/.test(policy) && !policy.includes("'nonce-");
    if (!isAllowed || unvouched.includes(script)) script.remove();
  }
}
