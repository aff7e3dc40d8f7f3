import { maySpeculate } from '../network/may-speculate.ts';
import { ourHeaders } from '../network/send.ts';
import { pastWorkerCache } from '../network/worker-cache.ts';
import { obstacleToShowing } from '../page/obstacles.ts';
import { isNoStore, parsePage, type Source } from '../page/page.ts';
import { isFitToStore, startMarker } from '../page/streamed.ts';
import { store } from './page-store.ts';
import { shelf } from './shelf.ts';

/**
 * Gets the HTML that the document was made from, out of the browser's cache. If
 * it has gone from there, this is a prefetch, which the server may refuse.
 */
export async function recoverFirstPage(url: URL): Promise<Source | undefined> {
  const { generation } = store;
  const response = await pastWorkerCache(url, () =>
    fetch(url, {
      cache: maySpeculate() ? 'force-cache' : 'only-if-cached',
      mode: 'same-origin',
      redirect: 'error',
      priority: 'low',
      headers: ourHeaders('prefetch'),
    }),
  );
  const source = { url, html: await response.text(), headers: response.headers, generation };
  const streamed = source.html.split(startMarker)[1];
  const page = parsePage(source);
  // Only now can we tell that a web server or a proxy has added this header to the site's pages.
  if (page.stamp && isNoStore(page)) {
    shelf.clear();
    return undefined;
  }
  return (!streamed || isFitToStore(streamed)) && page.stamp?.storable && !obstacleToShowing(page)
    ? source
    : undefined;
}
