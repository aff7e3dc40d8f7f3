import { all } from '../support/dom.ts';

/** The commands that BigPipe has sent for a document's placeholders. */
export function streamedCommands(source: Document): AjaxCommand[] {
  return all('body>script[data-big-pipe-replacement-for-placeholder-with-id]', source).flatMap(
    ({ textContent }) => {
      try {
        return JSON.parse(textContent) as AjaxCommand[];
      } catch {
        // A stream that was cut off. BigPipe skips this part too.
        return [];
      }
    },
  );
}
