import { emit, emitTurbo } from '../events/emit.ts';
import { maySpeculate } from '../network/may-speculate.ts';
import { foreseenReload, learnFullLoad } from '../page/foresight.ts';
import { obstacleToAdvancing, obstacleToShowing } from '../page/obstacles.ts';
import type { Page } from '../page/page.ts';
import { preloadAssets } from '../render/preload-assets.ts';
import { isAction, optsOutOfPrefetch } from '../support/prefetch-rules.ts';
import { isThisPage, withoutFragment } from '../support/url.ts';
import { askIfSafe, beginOffer, handOver } from './browser-prefetch.ts';
import { fetchFirstImage } from './first-image.ts';
import { addPlaceholders } from './placeholders.ts';
import { dropPrefetch, hasPrefetch, isWaiting, startPrefetch } from './prefetches.ts';
import { noteRefusal, prefetchLifetime, takeTurn, wasRefused } from './restraint.ts';
import { warmUpFor } from './warm-up.ts';

/**
 * Why a link is fetched: the pointer or the focus rests on it, it is pressed, the API asks, or it
 * stands out on a touch screen.
 */
export type Cue = 'rest' | 'press' | 'preload' | 'guess';

export function isWorthAsking(link: Element, url: URL): boolean {
  const key = withoutFragment(url);
  const isForFrame = link.matches(
    '[data-turbo-stream],:is(turbo-frame:not([target=_top]) *,[data-turbo-frame]):not([data-turbo-frame=_top])',
  );
  return (
    !optsOutOfPrefetch(link) &&
    !isForFrame &&
    !isAction(url) &&
    !isThisPage(url) &&
    !wasRefused(key) &&
    maySpeculate() &&
    !hasPrefetch(key)
  );
}

function listenersAllow(link: Element, key: string): boolean {
  const options = { target: link, cancelable: true };
  return (
    emitTurbo('before-prefetch', {}, options) &&
    emit('before-prefetch', { url: new URL(key) }, options)
  );
}

/** Whether a link is known to end in a full load, so that its page would be of no use to us. */
export function leadsToFullLoad(url: URL): boolean {
  return !!(obstacleToAdvancing() ?? foreseenReload(url));
}

async function prefetchInBrowser(link: Element, url: URL): Promise<void> {
  const key = withoutFragment(url);
  // The kill switch stops all requests of ours.
  const offer = obstacleToAdvancing() === 'excluded' ? undefined : beginOffer(url);
  if (offer && takeTurn() && listenersAllow(link, key)) handOver(offer, await askIfSafe(key));
}

/** Fetches a link's page and its assets ahead of a click. Gives the page, if it can be shown. */
export async function prefetchLink(link: Element, url: URL, cue: Cue): Promise<Page | undefined> {
  const key = withoutFragment(url);
  if (!isWorthAsking(link, url)) return undefined;
  if (leadsToFullLoad(url)) {
    // A press is over before the server could say whether the page is safe.
    if (cue === 'rest') await prefetchInBrowser(link, url);
    return undefined;
  }
  if (cue === 'rest' && !takeTurn()) return undefined;
  if (cue !== 'preload' && !listenersAllow(link, key)) return undefined;

  const purpose = cue === 'preload' || cue === 'guess' ? 'preload' : 'prefetch';
  const offer = cue === 'rest' ? beginOffer(url) : undefined;
  const prefetch = startPrefetch(key, purpose, cue === 'guess');
  let page = await prefetch.page;
  const obstacle = page && obstacleToShowing(page);
  const canShow = page && !obstacle;
  if (page && obstacle) learnFullLoad(page.url, obstacle);
  if (page && canShow) {
    preloadAssets(page);
    if (purpose === 'prefetch') fetchFirstImage(page);
  } else if (offer && (obstacle ?? foreseenReload(url))) {
    if (page?.stamp) warmUpFor(page);
    handOver(offer, (await prefetch.answer.catch(() => undefined))?.response);
  }
  // A click will not ask for this page, and a second hover must be able to offer it again.
  if (obstacle && foreseenReload(url)) page = undefined;
  if (page?.rest) {
    const html = await (await prefetch.answer)?.responseText.catch(() => '');
    // A visit that has taken the prefetch reads the rest itself.
    if (!isWaiting(key, prefetch)) return undefined;
    if (!addPlaceholders(page, html ?? '')) {
      noteRefusal(key);
      page = undefined;
    }
  }
  prefetch.state = 'complete';
  if (page) setTimeout(dropPrefetch, prefetchLifetime, key, prefetch);
  else dropPrefetch(key, prefetch);
  return canShow ? page : undefined;
}
