import { onLeave, onNewBody } from './events.ts';

let lifetime = new AbortController();

/** Aborts when the page now shown is left. The main bundle's own is out of reach. */
export function pageSignal(): AbortSignal {
  return lifetime.signal;
}

function endPage(): void {
  const left = lifetime;
  lifetime = new AbortController();
  // The default reason is an error, whose stack would keep a page in memory.
  left.abort('left');
}

onLeave(endPage);
// A page that is left before its behaviours attach has no detach.
onNewBody(endPage);
