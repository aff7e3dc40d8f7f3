/**
 * Whether a `beforeunload` listener wants the visitor to be asked. Only the
 * browser can ask, so the navigation is then left to it.
 */
export function guardObjects(): boolean {
  /* eslint-disable @typescript-eslint/no-deprecated -- No constructor makes such an event, and guards still set returnValue. */
  const event = document.createEvent('BeforeUnloadEvent');
  event.initEvent('beforeunload', false, true);
  return !dispatchEvent(event) || !!event.returnValue;
  /* eslint-enable @typescript-eslint/no-deprecated */
}
