/** Whether BigPipe's part of a page has come to its end, with no message or redirect. */
export function isFitToStore(streamed: string): boolean {
  return (
    streamed.includes('data-big-pipe-event="stop"') &&
    !/"command":"(?:message|redirect)"/.test(streamed)
  );
}
