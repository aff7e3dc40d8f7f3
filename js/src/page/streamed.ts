import { hashOf } from '../support/hash.ts';

/** Ends a page's shell. BigPipe then sends each placeholder as it is ready. */
export const startMarker =
  '<script type="application/vnd.drupal-ajax" data-big-pipe-event="start">';

/** What BigPipe sends after a page's shell, while that is still coming. */
export interface Rest {
  /** What has been read of it so far. */
  text: string;
  reader: ReadableStreamDefaultReader<string>;
  /** Ends the request. */
  cancel?: () => void;
}

/** Whether BigPipe's part of a page has come to its end, with no message or redirect. */
export function isFitToStore(streamed: string): boolean {
  return (
    streamed.includes('data-big-pipe-event="stop"') &&
    !/"command":"(?:message|redirect)"/.test(streamed)
  );
}

/** Stands for a page's HTML, whether or not BigPipe's part has come. */
export function shellHash(html: string): number {
  return hashOf(html.split(startMarker)[0] ?? '');
}
