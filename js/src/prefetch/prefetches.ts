import { store } from '../cache/page-store.ts';
import { emit, emitTurbo } from '../events/emit.ts';
import { destinationOf } from '../navigation/links.ts';
import { isNavigating } from '../navigation/pending.ts';
import type { Visit } from '../navigation/visit.ts';
import { send } from '../network/send.ts';
import { obstacleToAdvancing, obstacleToShowing } from '../page/obstacles.ts';
import type { Page } from '../page/page.ts';
import { fragmentOf, withoutFragment } from '../support/url.ts';
import type { FetchRequest } from '../turbo/index.ts';
import { announceUse } from './announce-use.ts';
import { cookieState } from './cookies.ts';
import { fetchFirstImage } from './first-image.ts';
import { addPlaceholders } from './placeholders.ts';
import { preloadAssets } from './preload-assets.ts';
import { maySpeculate, noteRefusal, takeTurn, wasRefused } from './restraint.ts';
import { readSpeculation } from './speculate.ts';

const lifetime = 15_000;
const maxKept = 10;

interface Prefetch {
  controller: AbortController;
  fetchRequest: FetchRequest;
  page: Promise<Page | undefined>;
  generation: number;
  /** The cookies that it was sent with. A click's handler may set another. */
  cookies: string;
  isPreload: boolean;
  /** All of it has come, not only BigPipe's shell. */
  isReady?: boolean;
}

const prefetches = new Map<string, Prefetch>();

/** Whether a request made now would get the same page. */
function isCurrent(prefetch?: Prefetch): boolean {
  return prefetch?.generation === store.generation && prefetch.cookies === cookieState();
}

function drop(key: string, prefetch: Prefetch): void {
  if (prefetches.get(key) !== prefetch) return;
  prefetches.delete(key);
  prefetch.controller.abort();
}

/** Aborts what is still on its way, so that it is in nothing's way. */
export function abandonPrefetches(preloadsToo?: boolean): void {
  for (const [key, prefetch] of prefetches) {
    if (!prefetch.isReady && (preloadsToo ?? !prefetch.isPreload)) drop(key, prefetch);
  }
}

/** The URL to request for a link, if it is worth asking the server. */
function prefetchable(link: Element): string | undefined {
  const url = destinationOf(link);
  const key = url && withoutFragment(url);
  const isOptedOut =
    link.closest('[data-turbo-prefetch]')?.getAttribute('data-turbo-prefetch') === 'false';
  const isForFrame = link.matches(
    '[data-turbo-stream],:is(turbo-frame:not([target=_top]) *,[data-turbo-frame]):not([data-turbo-frame=_top])',
  );
  return key &&
    !isOptedOut &&
    !isForFrame &&
    key !== withoutFragment(location) &&
    !url.searchParams.has('token') &&
    !wasRefused(key)
    ? key
    : undefined;
}

/** Fetches a link's page and its assets ahead of a click. Gives the page. */
export async function prefetch(
  link: Element,
  purpose: 'prefetch' | 'preload',
  isCertain?: boolean,
): Promise<Page | undefined> {
  const key = prefetchable(link);
  if (
    !key ||
    !maySpeculate() ||
    isNavigating() ||
    obstacleToAdvancing() ||
    isCurrent(prefetches.get(key))
  )
    return undefined;
  const isPreload = purpose === 'preload';
  const url = new URL(key);
  const options = { target: link, cancelable: true };
  if (
    !isPreload &&
    !(
      (isCertain ?? takeTurn()) &&
      emitTurbo('before-prefetch', {}, options) &&
      emit('before-prefetch', { url: new URL(url) }, options)
    )
  ) {
    return undefined;
  }

  const controller = new AbortController();
  const errand = { url, purpose, signal: controller.signal };
  const { fetchRequest, answer } = send(errand);
  const page = readSpeculation(key, errand, answer).catch(() => undefined);
  const entry: Prefetch = {
    controller,
    fetchRequest,
    page,
    isPreload,
    generation: store.generation,
    cookies: cookieState(),
  };
  prefetches.delete(key);
  prefetches.set(key, entry);
  for (const oldest of [...prefetches].slice(0, -maxKept)) drop(...oldest);

  let result = await page;
  const canShow = result && !obstacleToShowing(result);
  if (result && canShow) {
    preloadAssets(result);
    if (!isPreload) fetchFirstImage(result);
  }
  if (result?.rest) {
    const html = await (await answer)?.responseText.catch(() => '');
    // A visit that has taken it reads the rest itself.
    if (prefetches.get(key) !== entry) return undefined;
    if (!addPlaceholders(result, html ?? '')) {
      noteRefusal(key);
      result = undefined;
    }
  }
  entry.isReady = true;
  if (result) setTimeout(drop, lifetime, key, entry);
  else drop(key, entry);
  return canShow ? result : undefined;
}

/** Gives a visit the prefetch for its URL, if there is one, and ends the others. */
export function claimPrefetch(visit: Visit): Pick<Prefetch, 'page' | 'isReady'> | undefined {
  const key = withoutFragment(visit.url);
  const entry =
    visit.form || visit.answer || visit.action === 'restore' ? undefined : prefetches.get(key);
  if (entry) {
    prefetches.delete(key);
    visit.cancel = () => {
      entry.controller.abort();
    };
    visit.signal.addEventListener('abort', () => {
      if (!visit.shown) entry.controller.abort();
    });
  }
  abandonPrefetches(true);
  if (!entry || !isCurrent(entry)) {
    entry?.controller.abort();
    return undefined;
  }

  const page = entry.page.then((result) => {
    visit.signal.throwIfAborted();
    if (result?.generation !== store.generation) return undefined;
    result.url = visit.url = new URL(
      result.url.href + (fragmentOf(result.url) ? '' : fragmentOf(visit.url)),
    );
    announceUse(entry.fetchRequest, visit);
    return result;
  });
  return { page, isReady: entry.isReady };
}
