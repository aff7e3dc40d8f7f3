import type { EventDetails } from '../../events/map.ts';
import { attempt } from './adapt.ts';

export function on<Name extends keyof EventDetails>(
  name: Name,
  listener: (detail: EventDetails[Name]) => void,
): void {
  addEventListener(`refreshless:${name}`, (event) => {
    attempt(() => {
      listener((event as CustomEvent<EventDetails[Name]>).detail);
    });
  });
}

/** Calls back when a page is left, while its body is still in the document. */
export function onLeave(listener: () => void): void {
  on('detach', ({ trigger }) => {
    if (trigger === 'unload') listener();
  });
}

/** Calls back when a new body is in, before any of its scripts runs. */
export function onNewBody(listener: () => void): void {
  on('before-scripts-merge', ({ context }) => {
    if (context === 'head') listener();
  });
}
