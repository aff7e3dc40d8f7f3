/** Ends a page's shell. BigPipe then sends each placeholder as it is ready. */
export const startMarker =
  '<script type="application/vnd.drupal-ajax" data-big-pipe-event="start">';

/** What is still to come of a page. See adapters/big-pipe.ts. */
export interface Rest {
  /** As far as it has been read. */
  text: string;
  reader: ReadableStreamDefaultReader<string>;
}

/** Reads a page: to its end, or for as long as it takes to have its shell. */
export async function readShell({ body }: Response): Promise<{ html: string; rest?: Rest }> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let html = '';
  for (;;) {
    const { value } = (await reader?.read()) ?? {};
    if (!reader || value === undefined) return { html };
    html += value;
    // Only in what is new, or a large page would take quadratic time.
    const start = html.indexOf(startMarker, html.length - value.length - startMarker.length);
    if (start >= 0)
      return { html: html.slice(0, start), rest: { text: html.slice(start), reader } };
  }
}
