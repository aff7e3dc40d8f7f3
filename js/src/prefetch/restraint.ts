import { documentStamp } from '../page/stamp.ts';

/** Requests that may start at once. One more is allowed each second. */
const burst = 6;
const defaultPauseSeconds = 30;
const rememberedRefusals = 500;

const refused = new Set<string>();
let pausedUntil = 0;
/** When the requests so far will have been paid off. */
let busyUntil = 0;

/** Whether the page allows a guess, and the connection and the server can afford one. */
export function maySpeculate(): boolean {
  const { connection } = navigator as {
    connection?: { saveData?: boolean; effectiveType?: string };
  };
  return (
    documentStamp.options.prefetch &&
    !document.querySelector('meta[name=turbo-prefetch][content=false]') &&
    !connection?.saveData &&
    !connection?.effectiveType?.includes('2g') &&
    performance.now() >= pausedUntil
  );
}

/** Keeps a pointer that sweeps over a menu from asking for all of it. */
export function takeTurn(): boolean {
  const now = performance.now();
  if (busyUntil - now > (burst - 1) * 1000) return false;
  busyUntil = Math.max(busyUntil, now) + 1000;
  return true;
}

export function pause(retryAfter: string | null): void {
  const seconds =
    Number(retryAfter) || (Date.parse(retryAfter ?? '') - Date.now()) / 1000 || defaultPauseSeconds;
  pausedUntil = performance.now() + seconds * 1000;
}

export function noteRefusal(key: string): void {
  if (refused.size >= rememberedRefusals) refused.clear();
  refused.add(key);
}

export function wasRefused(key: string): boolean {
  return refused.has(key);
}
