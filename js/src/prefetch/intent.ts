import { store } from '../cache/page-store.ts';
import { isStorable } from '../cache/shown-page.ts';
import { linkOf } from '../navigation/links.ts';
import { sourceOf } from '../page/page.ts';
import { abandonPrefetches, prefetch } from './prefetches.ts';

/** A pointer that passes over a link sooner than this is on its way elsewhere. */
const hoverDelay = 25;

/** Prefetches the link that the visitor seems about to follow. */
export function watchIntent(): void {
  let candidate: Element | undefined;
  let timer: number | undefined;

  const consider = (event: Event): void => {
    const link = event.type === 'pointercancel' ? undefined : linkOf(event);
    if (link !== candidate) {
      clearTimeout(timer);
      abandonPrefetches();
      if (link) timer = setTimeout(() => void prefetch(link, 'prefetch'), hoverDelay);
      candidate = link;
    }
    const { button, ctrlKey, metaKey, shiftKey } = event as PointerEvent;
    if (link && event.type === 'pointerdown' && !(button || ctrlKey || metaKey || shiftKey))
      void prefetch(link, 'prefetch', true);
  };
  // A touch that becomes a scroll is cancelled.
  for (const type of ['pointerover', 'pointerdown', 'pointercancel', 'focusin'])
    addEventListener(type, consider, { capture: true, passive: true });

  if (Drupal.RefreshLess) {
    Drupal.RefreshLess.preload = async (link) => {
      const page = await prefetch(link, 'preload');
      // When it is too old to stand for the page, it is still a preview.
      if (page && isStorable(page)) store.put(sourceOf(page));
      return !!page;
    };
  }
}
