import { documentStamp } from '../page/stamp.ts';

/**
 * Core's other front controllers, private files, and the batch page, which
 * does some of its work on each request. Matched against what follows the base path.
 */
const browserPath =
  /^(?:update\.php|core\/\w+\.php|(?:index\.php\/)?(?:[^/]+\/)?(?:batch$|system\/(?:files|temporary)))(?:\/|$)/;

/** Whether a URL is known not to be a page of ours, without asking for it. */
export function belongsToBrowser(url: URL): boolean {
  const { basePath, filesUrl } = documentStamp;
  const isOnSite =
    url.protocol === location.protocol &&
    url.origin === location.origin &&
    `${url.pathname}/`.startsWith(basePath);
  return (
    !isOnSite ||
    // fetch() refuses credentials, and only a browser finds a text fragment.
    !!(url.username || url.password) ||
    url.hash.includes(':~:') ||
    browserPath.test(url.pathname.slice(basePath.length)) ||
    url.href.startsWith(new URL(filesUrl.replace(/\/?$/, '/'), url).href)
  );
}
