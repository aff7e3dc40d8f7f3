import { all } from '../support/dom.ts';
import { withoutFragment } from '../support/url.ts';
import type { Page } from './page.ts';

/** The policy is that of the page that was left, but two pages in one document share theirs. */
function policyOf({ document: source, headers }: Page): string {
  const meta = all<HTMLMetaElement>('meta[name=referrer]', source).pop()?.content;
  return (meta ?? headers.get('Referrer-Policy')?.split(',').pop() ?? '').trim().toLowerCase();
}

/** What a browser tells a page of the address on the same origin that led to it. */
export function referrerFor(page: Page, from: string): string {
  const policy = policyOf(page);
  if (policy === 'no-referrer' || policy === 'never') return '';
  return /^(?:strict-)?origin$/.test(policy) ? `${location.origin}/` : withoutFragment(from);
}
