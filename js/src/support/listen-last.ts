import { unshadowed } from './dom.ts';

/** Hears an event after every other listener, also if one stops it on its way up. */
export function listenLast<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
): void {
  addEventListener(
    type,
    (event) => {
      const heard = new AbortController();
      const atEnd = (passing: Event): void => {
        // eslint-disable-next-line @typescript-eslint/no-deprecated -- Only cancelBubble tells that the event has been stopped.
        if (passing === event && (event.cancelBubble || event.currentTarget === window))
          listener(event);
      };
      for (const target of event.composedPath())
        unshadowed(target).addEventListener(type, atEnd, { signal: heard.signal });
      setTimeout(() => {
        heard.abort();
      });
    },
    true,
  );
}
