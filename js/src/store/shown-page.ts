import { emit, emitTurbo } from '../events/emit.ts';
import { type Page, parsePage, type Source, sourceOf } from '../page/page.ts';
import { documentStamp } from '../page/stamp.ts';
import { all } from '../support/dom.ts';
import { recoverFirstPage } from './first-page.ts';
import { store } from './page-store.ts';

const temporary = '[data-refreshless-temporary],[data-turbo-temporary]';

/** The page now shown, if it may be stored. Of a document's first page we have no HTML. */
let shown: (Partial<Source> & { url: URL }) | undefined = documentStamp.storable
  ? { url: new URL(location.href), generation: store.generation }
  : undefined;

export function noteShownPage(page: Page, mayBeStored: boolean): void {
  shown = mayBeStored && isStorable(page) ? sourceOf(page) : undefined;
}

export function isStorable({ stamp, headers }: Page): boolean {
  return !!stamp?.storable && !headers.get('Cache-Control')?.includes('no-store');
}

/** A page's `turbo-cache-control`. Ask the live page too, since `Turbo.cache` can set it there. */
export function cacheControl(source: Document): string | undefined {
  return source.querySelector<HTMLMetaElement>('meta[name=turbo-cache-control]')?.content;
}

/** Stores the page that is being left, and tells whether it did. */
export function storeShownPage(): boolean {
  const page = shown;
  shown = undefined;
  if (page?.generation !== store.generation || cacheControl(document) === 'no-cache') return false;

  emit('before-cache', {});
  emitTurbo('before-cache', {});
  const temporaryIds = all(`[id]:is(${temporary})`)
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
  for (const element of all(temporary, page.document)) element.remove();
  for (const id of source.temporaryIds ?? []) page.document.getElementById(id)?.remove();
  return page;
}
