import { type Page, parsePage } from '../page/page.ts';
import { type Rest, startMarker } from '../page/streamed.ts';
import { isHtml } from './response-kinds.ts';

/** Reads a body: to its end, or only as far as the end of BigPipe's shell. */
async function readShell({ body }: Response): Promise<{ html: string; rest?: Rest }> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let html = '';
  for (;;) {
    const { value } = (await reader?.read()) ?? {};
    if (!reader || value === undefined) return { html };
    html += value;
    // Searching all of the text each time would take a large page quadratic time.
    const start = html.indexOf(startMarker, html.length - value.length - startMarker.length);
    if (start >= 0)
      return { html: html.slice(0, start), rest: { text: html.slice(start), reader } };
  }
}

/**
 * Reads as much of a response as it takes to show it. Gives nothing if the connection
 * breaks. `cancel` ends the request, should the page be left before its rest has come.
 */
export async function readPage(
  response: Response,
  url: URL,
  cancel?: () => void,
): Promise<Page | undefined> {
  const shell = await readShell(response.clone()).catch(() => undefined);
  if (!shell) return undefined;
  return parsePage({
    url,
    html: isHtml(response) ? shell.html : `<pre>${Drupal.checkPlain(shell.html)}</pre>`,
    headers: response.headers,
    rest: shell.rest && { ...shell.rest, cancel },
  });
}
