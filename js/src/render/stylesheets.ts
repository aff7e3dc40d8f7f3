import { emit } from '../events/emit.ts';
import { preload, usePreload } from '../network/preload.ts';
import type { Page } from '../page/page.ts';
import { aggregateName, withoutAggregateQuery } from '../support/aggregates.ts';
import { loadOf, unlessAborted } from '../support/async.ts';
import { all, setAttribute, signature } from '../support/dom.ts';
import { reuseInOrder } from '../support/reuse-in-order.ts';
import { assetMark } from '../support/script-tag.ts';
import { parseUrl } from '../support/url.ts';

/**
 * The stylesheets that we manage. A link with `onload` switches itself on, and is left to do
 * so.
 */
export const stylesheet = 'style,link[rel~=stylesheet i][href]:not([onload],[disabled])';

function keyOf(sheet: Element): string {
  return withoutAggregateQuery(signature(sheet));
}

/** Starts on the stylesheets that a page will need. */
export function preloadStylesheets(page: Page): void {
  const present = new Set(ownSheets().map(keyOf));
  const timings = performance.getEntriesByType('resource');
  for (const sheet of all(stylesheet, page.document)) {
    if (sheet.localName !== 'link' || present.has(keyOf(sheet))) continue;
    // The browser may have the same content under another page's query.
    const name = aggregateName(sheet.getAttribute('href') ?? '');
    const fetched = name && timings.find((entry) => aggregateName(entry.name) === name);
    if (fetched) sheet.setAttribute('href', fetched.name);
    void preload(sheet, page.base);
  }
}

/** A change of stylesheets that is loaded first, and then made in one go. */
export class StylesheetChange {
  /** Each added sheet, with the attributes that it has once it is in effect. */
  readonly #added = new Map<HTMLElement, Record<string, string | null>>();
  readonly #kept: Set<HTMLElement>;
  readonly #loading: Promise<HTMLElement>[] = [];

  constructor(page: Page) {
    const wanted = all(stylesheet, page.document.head);
    for (const sheet of wanted) {
      sheet.setAttribute(assetMark, '');
      // A relative URL is resolved now, since the sheet loads while the address is the old page's.
      const href = sheet.getAttribute('href');
      if (href && !/^(?:\/|\w+:)/.test(href))
        setAttribute(sheet, 'href', parseUrl(href, page.base)?.href);
    }
    const present = ownSheets();
    // Moving a sheet would unload it, so one out of order is loaded anew.
    const reused = reuseInOrder(present, wanted, keyOf);
    this.#kept = new Set(reused.values());

    const detail = {
      oldStylesheets: all(stylesheet),
      newStylesheets: wanted.filter((sheet) => !reused.has(sheet)),
    };
    emit('before-stylesheets-merge', detail);

    const position = document.createTextNode('');
    if (present[0]) present[0].before(position);
    else document.head.append(position);
    for (const sheet of new Set([...wanted, ...detail.newStylesheets])) {
      if (detail.newStylesheets.includes(sheet)) position.before(this.#hold(sheet));
      else reused.get(sheet)?.after(position);
    }
    position.remove();
    emit('stylesheets-merged', {
      mergedStylesheets: [...this.#added.keys()],
      loadingElements: [...this.#loading],
    });
  }

  /** Waits for the added sheets, and tells whether all of them loaded. */
  async load(signal: AbortSignal): Promise<boolean> {
    const results = await this.holdUntil(signal, Promise.allSettled(this.#loading));
    emit('stylesheets-loaded', { loadingElements: [...this.#loading] });
    return results.every(({ status }) => status === 'fulfilled');
  }

  /** Waits for something before the change is made. An abort discards the change, and throws. */
  async holdUntil<T>(signal: AbortSignal, value: T | Promise<T>): Promise<T> {
    return unlessAborted(signal, value).catch((error: unknown) => {
      this.discard();
      throw error;
    });
  }

  apply(): void {
    const detail = {
      stylesheets: ownSheets().filter((sheet) => !this.#kept.has(sheet) && !this.#added.has(sheet)),
    };
    emit('before-stylesheets-remove', detail);
    for (const [sheet, attributes] of this.#added) {
      for (const [name, value] of Object.entries(attributes)) setAttribute(sheet, name, value);
    }
    for (const sheet of detail.stylesheets) sheet.remove();
    // Ajax would never again add a sheet that it has added once.
    window.loadjs?.reset();
    emit('stylesheets-removed', { ...detail });
  }

  discard(): void {
    for (const sheet of this.#added.keys()) sheet.remove();
  }

  /** Lets a sheet load without styling the old page. */
  #hold(sheet: HTMLElement): HTMLElement {
    this.#added.set(sheet, {
      media: sheet.getAttribute('media'),
      fetchpriority: sheet.getAttribute('fetchpriority'),
    });
    sheet.setAttribute(assetMark, '');
    sheet.setAttribute('media', 'not all');
    sheet.setAttribute('fetchpriority', 'high');
    usePreload(sheet);
    const needsNetwork = sheet.localName === 'link' || sheet.textContent.includes('@import');
    this.#loading.push(needsNetwork ? loadOf(sheet) : Promise.resolve(sheet));
    return sheet;
  }
}

/**
 * The sheets from the server. Those that scripts have added must stay, or they are lost for
 * good.
 */
function ownSheets(): HTMLElement[] {
  return all(`:is(${stylesheet})[${assetMark}]`, document.head);
}
