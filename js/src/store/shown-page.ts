import { emit, emitTurbo } from '../events/emit.ts';
import { isNoStore, type Page, parsePage, type Source, sourceOf } from '../page/page.ts';
import { documentStamp } from '../page/stamp.ts';
import { all } from '../support/dom.ts';
import { temporaryElement } from '../support/script-tag.ts';
import { recoverFirstPage } from './first-page.ts';
import { store } from './page-store.ts';
import { shelf } from './shelf.ts';

/** The page now shown, if it may be stored. Of a document's first page we have no HTML. */
let shown: (Partial<Source> & { url: URL }) | undefined = documentStamp.storable
  ? { url: new URL(location.href), generation: store.generation }
  : undefined;

/** Whether the page now shown may be set aside. Unlike its HTML, it may have messages. */
let isKeepable = documentStamp.keepable;

/** `isFinalGet` is false for a preview, and for the answer to a POST. */
export function noteShownPage(page: Page, isFinalGet: boolean): void {
  shown = isFinalGet && !page.rest && isStorable(page) ? sourceOf(page) : undefined;
  isKeepable = isFinalGet && !!page.stamp?.keepable && !isNoStore(page);
}

/** Notes what is known of the page now shown. Call the result when that page wakes. */
export function rememberShownPage(): () => void {
  const source = shown;
  return () => {
    shown = source && (store.get(source.url) ?? source);
    isKeepable = true;
  };
}

export function mayKeepShownPage(): boolean {
  return isKeepable && cacheControl(document) !== 'no-cache';
}

/** Drops the pages that are set aside, and keeps the one now shown from joining them. */
export function dropLivePages(): void {
  shelf.clear();
  isKeepable = false;
}

export function isStorable(page: Page): boolean {
  return !!page.stamp?.storable && !isNoStore(page);
}

/** A page's `turbo-cache-control`. Ask the live page too, since `Turbo.cache` can set it there. */
export function cacheControl(source: Document): string | undefined {
  return source.querySelector<HTMLMetaElement>('meta[name=turbo-cache-control]')?.content;
}

/** Stores the HTML of the page that is being left. Tells whether that, or the page itself, is kept. */
export function storeShownPage(isSetAside: boolean): boolean {
  const mayStore = shown?.generation === store.generation && cacheControl(document) !== 'no-cache';
  const page = mayStore ? shown : undefined;
  shown = undefined;
  if (!page && !isSetAside) return false;

  emit('before-cache', {});
  emitTurbo('before-cache', {});
  if (!page) return true;
  const temporaryIds = all(`[id]:is(${temporaryElement})`)
    .map(({ id }) => id)
    .concat(page.temporaryIds ?? []);
  const noPreview = cacheControl(document) === 'no-preview';
  const put = (source?: Source): void => {
    if (source) store.put({ ...source, temporaryIds, noPreview });
  };
  if (page.html) put(page as Source);
  else recoverFirstPage(page.url).then(put, () => undefined);
  return true;
}

/** Parses a stored page, without what is temporary in it. */
export function parseStored(source: Source): Page {
  const page = parsePage(source);
  for (const element of all(temporaryElement, page.document)) element.remove();
  for (const id of source.temporaryIds ?? []) page.document.getElementById(id)?.remove();
  return page;
}
