import { noteShownPage } from '../cache/shown-page.ts';
import type { Rest } from '../network/stream.ts';
import type { Page } from '../page/page.ts';

/** Has BigPipe's adapter fill the placeholders. Only then may the page be stored. */
export async function finishStream(page: Page, rest: Rest, signal: AbortSignal): Promise<void> {
  const readRest = Reflect.get(Drupal, Symbol.for('refreshless.stream')) as
    ((rest: Rest, page: AbortSignal) => Promise<string | undefined>) | undefined;
  // As in a full load, a stream that is cut off leaves its placeholders empty.
  const text = await readRest?.(rest, signal).catch(() => undefined);
  if (text && !signal.aborted) noteShownPage({ ...page, html: page.html + text }, true);
}
