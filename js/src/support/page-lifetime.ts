/**
 * The lifetime is kept on the document, so that the main bundle and each adapter that
 * imports this file share one. Adapters start first, since the bundle is deferred.
 */
const key = Symbol.for('refreshless.page');
const holder = document as { [key]?: AbortController };

/** Made in advance: the stack of a later error would keep the page that ends in memory. */
const pageLeft = /* @__PURE__ */ new DOMException('The page was left.', 'AbortError');

/** Aborts when the page now shown is replaced. */
export function pageSignal(): AbortSignal {
  return (holder[key] ??= new AbortController()).signal;
}

export function endPage(): void {
  holder[key]?.abort(pageLeft);
  holder[key] = undefined;
}
