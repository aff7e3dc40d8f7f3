import { type Typed, writeFields } from '../forms/fields.ts';
import { documentStamp } from '../page/stamp.ts';
import { readFromTab, writeToTab } from '../support/tab-storage.ts';
import { withoutFragment } from '../support/url.ts';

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
  if (typed.length) writeToTab(typedKey, packTyped(url, typed));
}

function takeParcel(): Parcel | null {
  const parcel = readFromTab(typedKey) as Parcel | null;
  writeToTab(typedKey, null);
  return parcel;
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
