import { browserIsNavigating } from '../history/browser-load.ts';
import { checkHeaders } from '../network/header-check.ts';
import { allowedInlineScript } from '../page/security-policy.ts';
import { store } from '../store/page-store.ts';
import { root } from '../support/dom.ts';
import { cookieState } from './cookies.ts';
import { prefetchLifetime } from './restraint.ts';

// A page that needs a full load is prefetched by the browser, through a speculation rule. The
// browser would use that copy for any navigation to the page, however stale. So the rule stands
// for one link, and only while the visitor stays on it.

interface Offer {
  /** With its fragment, by which the browser tells its copies apart. */
  href: string;
  generation: number;
  cookies: string;
  rule?: HTMLScriptElement;
  isTaken?: boolean;
}

/** No event tells that the browser has dropped its copy. It hears of that within a task or two. */
const withdrawalTime = 20;

let offer: Offer | undefined;

export function withdrawOffer(): void {
  // Without its rule, the browser would abort the request that it is navigating by.
  if (offer?.isTaken && browserIsNavigating()) return;
  offer?.rule?.remove();
  offer = undefined;
}

/** Notes that the visitor seems about to follow a link. Give the result to handOver(). */
export function beginOffer({ href }: URL): Offer | undefined {
  if (!(HTMLScriptElement as Partial<typeof HTMLScriptElement>).supports?.('speculationrules'))
    return undefined;
  if (offer?.href === href || browserIsNavigating()) return undefined;
  withdrawOffer();
  return (offer = { href, generation: store.generation, cookies: cookieState() });
}

/** Has the browser prefetch a page that has a voucher, if Drupal will know that request. */
export async function handOver(own: Offer): Promise<void> {
  const { tagsArrive, headers } = await checkHeaders();
  if (!tagsArrive || own !== offer || browserIsNavigating()) return;

  own.rule = allowedInlineScript(headers);
  if (!own.rule) return;
  // A browser that would not tell the server of the tag ignores a rule that has one.
  const rules = { prefetch: [{ source: 'list', urls: [own.href], tag: 'refreshless' }] };
  root.append(Object.assign(own.rule, { type: 'speculationrules', text: JSON.stringify(rules) }));
  setTimeout(() => {
    if (own === offer) withdrawOffer();
  }, prefetchLifetime);
}

/**
 * Call it as a visit starts: only a link's may use the browser's copy. If a copy of its page is
 * stale, the result resolves when the browser has heard that it is withdrawn.
 */
export function settleOffer(url: URL, isByLink: boolean): Promise<unknown> | undefined {
  const isOffered = !!offer?.rule && offer.href === url.href;
  const isCurrent = offer?.generation === store.generation && offer.cookies === cookieState();
  if (offer) offer.isTaken = isOffered && isCurrent && isByLink;
  if (offer?.isTaken) return undefined;
  withdrawOffer();
  return isOffered ? new Promise((resolve) => setTimeout(resolve, withdrawalTime)) : undefined;
}

export function watchOffers(): void {
  // A click or a form that a script handles may change the page, and then go there.
  for (const type of ['click', 'submit'])
    addEventListener(type, () => setTimeout(withdrawOffer), true);
  addEventListener('pageshow', withdrawOffer);
}
