import { usePreload } from '../network/preload.ts';
import { loadOf, succeeds } from '../support/async.ts';
import { attributesOf, create, setAttribute } from '../support/dom.ts';
import { parseUrl } from '../support/url.ts';
import { cssUrls } from './css-urls.ts';

/** The files that a sheet waits for, each with the media that it applies to. */
function filesOf(sheet: Element, media: string): [url: string, media: string][] {
  const href = sheet.getAttribute('href');
  if (href) return [[href, media]];
  return cssUrls(sheet.textContent).flatMap(({ url, importedIf }) =>
    importedIf === undefined ? [] : [[url, importedIf || media]],
  );
}

/**
 * Firefox caches a style by its text, with the empty imports that it had in DOMParser's document.
 * An import that is inserted anew gets its rules.
 */
function refillImports({ sheet }: Partial<LinkStyle>): void {
  for (const [index, rule] of [...(sheet?.cssRules ?? [])].entries()) {
    try {
      if (!(rule instanceof CSSImportRule) || rule.styleSheet?.cssRules.length !== 0) continue;
      sheet?.insertRule(rule.cssText, index);
      sheet?.deleteRule(index + 1);
    } catch {
      // The rules of another origin cannot be read once they have loaded.
    }
  }
}

/**
 * A stylesheet that can load only after the swap: it is in the body, or needs the new address.
 * Its files load earlier in stand-ins, which style the page until the sheet itself does.
 */
export class LateSheet {
  /** Resolves when the stand-ins have loaded or failed, and tells whether all of them loaded. */
  readonly ready: Promise<boolean>;
  readonly #sheet: Element;
  /** Each stand-in, with the media that it has once it is in effect. */
  readonly #standIns = new Map<Element, string>();
  #loading?: Promise<unknown>;

  /** `ownMedia` is the sheet's `media` once it is in effect. */
  constructor(sheet: Element, base: URL, ownMedia: string) {
    this.#sheet = sheet;
    const { crossorigin, integrity, nonce, referrerpolicy, rel } = attributesOf(sheet);
    for (const [url, media] of filesOf(sheet, ownMedia)) {
      const href = parseUrl(url, base)?.href;
      // A browser waits only for the sheets that apply.
      if (!href || /alternate/i.test(rel ?? '') || !matchMedia(media).matches) continue;
      const standIn = create('link', { rel: 'stylesheet', href, media: 'not all' });
      const copied = { crossorigin, integrity, nonce, referrerpolicy };
      for (const [name, value] of Object.entries(copied)) setAttribute(standIn, name, value);
      standIn.setAttribute('fetchpriority', 'high');
      usePreload(standIn);
      this.#standIns.set(standIn, media);
    }
    this.ready = succeeds(Promise.all([...this.#standIns.keys()].map(loadOf)));
    // At the head's end, a stand-in wins over the sheets that a body's sheet wins over.
    if (sheet.getRootNode() === document) sheet.before(...this.#standIns.keys());
    else document.head.append(...this.#standIns.keys());
  }

  /** Call it in the swap, before the sheet can load. */
  apply(): void {
    if (!this.#standIns.size) return;
    for (const [standIn, media] of this.#standIns) standIn.setAttribute('media', media);
    this.#loading = succeeds(loadOf(this.#sheet)).then(async () => {
      if (this.#sheet instanceof HTMLStyleElement && (await this.ready)) refillImports(this.#sheet);
      this.discard();
    });
  }

  /** Waits until the sheet has taken over. One that failed before is not waited for again. */
  async inPlace(): Promise<void> {
    if (this.#sheet.getRootNode() === document && (await this.ready)) await this.#loading;
    this.discard();
  }

  discard(): void {
    for (const standIn of this.#standIns.keys()) standIn.remove();
  }
}
