import { emit, emitTurbo } from '../events/emit.ts';
import { maySpeculate } from '../network/may-speculate.ts';
import { obstacleToAdvancing, obstacleToShowing } from '../page/obstacles.ts';
import type { Page } from '../page/page.ts';
import { preloadAssets } from '../render/preload-assets.ts';
import { isAction, optsOutOfPrefetch } from '../support/prefetch-rules.ts';
import { isThisPage, withoutFragment } from '../support/url.ts';
import { fetchFirstImage } from './first-image.ts';
import { addPlaceholders } from './placeholders.ts';
import { dropPrefetch, hasPrefetch, isWaiting, startPrefetch } from './prefetches.ts';
import { noteRefusal, takeTurn, wasRefused } from './restraint.ts';

/** How long a prefetched page may wait for its click. */
const lifetime = 15_000;

/** Why a link is fetched: the pointer or the focus rests on it, it is pressed, or the API asks. */
export type Cue = 'rest' | 'press' | 'preload';

function isWorthAsking(link: Element, url: URL): boolean {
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
    !obstacleToAdvancing() &&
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

/** Fetches a link's page and its assets ahead of a click. Gives the page, if it can be shown. */
export async function prefetchLink(link: Element, url: URL, cue: Cue): Promise<Page | undefined> {
  const key = withoutFragment(url);
  if (!isWorthAsking(link, url) || (cue === 'rest' && !takeTurn())) return undefined;
  const purpose = cue === 'preload' ? 'preload' : 'prefetch';
  if (purpose === 'prefetch' && !listenersAllow(link, key)) return undefined;

  const prefetch = startPrefetch(key, purpose);
  let page = await prefetch.page;
  const canShow = page && !obstacleToShowing(page);
  if (page && canShow) {
    preloadAssets(page);
    if (purpose === 'prefetch') fetchFirstImage(page);
  }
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
  if (page) setTimeout(dropPrefetch, lifetime, key, prefetch);
  else dropPrefetch(key, prefetch);
  return canShow ? page : undefined;
}
