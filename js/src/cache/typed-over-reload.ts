import { documentStamp } from '../page/stamp.ts';
import { withoutFragment } from '../support/url.ts';
import { type Typed, writeFields } from './fields.ts';

// A reload that stands for Back, or ends a preview, would lose what was typed. The
// tab's storage holds that until the site's next document starts, and no longer.

export const typedKey = 'refreshless.typed';

interface Parcel {
  url: string;
  user?: string;
  typed: Typed;
}

export function packTyped(url: URL | string, typed: Typed): string {
  const parcel: Parcel = { url: withoutFragment(url), user: documentStamp.signals.user, typed };
  return JSON.stringify(parcel);
}

export function keepTypedOverReload(url: URL, typed: Typed = []): void {
  try {
    if (typed.length) sessionStorage.setItem(typedKey, packTyped(url, typed));
  } catch {
    // Storage may be off, or full.
  }
}

function takeParcel(): Parcel | null {
  try {
    const json = sessionStorage.getItem(typedKey);
    sessionStorage.removeItem(typedKey);
    return JSON.parse(json ?? 'null') as Parcel | null;
  } catch {
    // As above.
    return null;
  }
}

export function restoreTypedAfterReload(): void {
  const parcel = takeParcel();
  if (parcel?.url === withoutFragment(location) && parcel.user === documentStamp.signals.user)
    writeFields(parcel.typed);
  // A document that the browser's cache gives back still knows what was typed.
  addEventListener('pageshow', ({ persisted }) => {
    if (persisted) takeParcel();
  });
}
