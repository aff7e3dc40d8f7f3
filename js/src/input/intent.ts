import { type Page, sourceOf } from '../page/page.ts';
import { withdrawOffer } from '../prefetch/browser-prefetch.ts';
import { type Cue, prefetchLink } from '../prefetch/prefetch-link.ts';
import { abandonPrefetches } from '../prefetch/prefetches.ts';
import { store } from '../store/page-store.ts';
import { isStorable } from '../store/shown-page.ts';
import { isNavigating } from '../visit/current.ts';
import { asksForAnotherTab, destinationOf, linkOf } from './link-rules.ts';

/** A pointer that passes over a link sooner than this is on its way elsewhere. */
const hoverDelay = 25;

async function prefetch(link: Element, cue: Cue): Promise<Page | undefined> {
  const url = destinationOf(link);
  return url && !isNavigating() ? prefetchLink(link, url, cue) : undefined;
}

/** Prefetches the link that the visitor seems about to follow. */
export function watchIntent(): void {
  let candidate: Element | undefined;
  let timer: number | undefined;

  const consider = (event: Event): void => {
    // The focus that a page gets back as it wakes tells nothing of the visitor's intent.
    if (event.type === 'focusin' && isNavigating()) return;
    const link = event.type === 'pointercancel' ? undefined : linkOf(event);
    if (link !== candidate) {
      clearTimeout(timer);
      abandonPrefetches('prefetch');
      withdrawOffer();
      if (link) timer = setTimeout(() => void prefetch(link, 'rest'), hoverDelay);
      candidate = link;
    }
    if (link && event.type === 'pointerdown' && !asksForAnotherTab(event as PointerEvent))
      void prefetch(link, 'press');
  };
  // `pointercancel` comes when a touch turns out to be a scroll. After `pagehide`, the browser's
  // cache may give the document back.
  for (const type of ['pointerover', 'pointerdown', 'pointercancel', 'focusin', 'pagehide'])
    addEventListener(type, consider, { capture: true, passive: true });
}

/** Gives `Drupal.RefreshLess.preload()` its real work. See api.ts. */
export function offerPreload(): void {
  if (!Drupal.RefreshLess) return;
  Drupal.RefreshLess.preload = async (link) => {
    const page = await prefetch(link, 'preload');
    // When the preload is too old to stand for the page, the stored copy is still a preview.
    if (page && isStorable(page)) store.put(sourceOf(page));
    return !!page;
  };
}
