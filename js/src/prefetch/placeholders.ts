import { isFitToStore } from '../cache/streamed.ts';
import { streamedCommands } from '../drupal/big-pipe.ts';
import { parseHtml } from '../page/parse-html.ts';
import type { Page } from '../page/page.ts';
import { create } from '../support/dom.ts';
import { preloadAssets } from './preload-assets.ts';

/** Makes a page whole with what BigPipe has sent after its shell, if that may wait for a click. */
export function addPlaceholders(page: Page, html: string): boolean {
  const streamed = html.slice(page.html.length);
  if (!isFitToStore(streamed)) return false;
  page.document.body.insertAdjacentHTML('beforeend', streamed);
  page.html = html;
  page.rest = undefined;

  const assets = parseHtml('');
  for (const { command, data = [] } of streamedCommands(page.document)) {
    const tag = command === 'add_js' ? 'script' : command === 'add_css' && 'link';
    if (tag) assets.head.append(...data.map((attributes) => create(tag, attributes)));
  }
  preloadAssets({ ...page, document: assets });
  return true;
}
