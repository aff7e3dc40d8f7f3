// The styles that a page's scripts added or switched on stay in effect until the next page's
// scripts have run, so that nothing flashes. They stay as copies outside the DOM: a script that
// found its old element would not add a new one.

let copies: CSSStyleSheet[] = [];

function textOf(sheet: CSSStyleSheet): string {
  const base = sheet.href ?? document.baseURI;
  return [...sheet.cssRules]
    .map((rule) => {
      const imported = (rule as Partial<CSSImportRule>).styleSheet;
      return imported
        ? textOf(imported)
        : rule.cssText.replace(
            /url\("([^"#][^"]*)"\)/g,
            (_, url: string) => `url("${new URL(url, base).href}")`,
          );
    })
    .join('');
}

export function keepInEffect(element: Element): void {
  const { sheet } = element as Partial<LinkStyle>;
  if (!sheet || sheet.disabled) return;
  try {
    const copy = new CSSStyleSheet({ media: sheet.media.mediaText });
    copy.replaceSync(textOf(sheet));
    document.adoptedStyleSheets.push(copy);
    copies.push(copy);
  } catch {
    // The rules of another origin's stylesheet cannot be read.
  }
}

/** Drops the copies, once the stylesheets that may take their place have loaded. */
export async function dropLeftoverStyles(loading: Promise<unknown>): Promise<void> {
  const dropped = copies;
  copies = [];
  if (!dropped.length) return;
  await loading;
  document.adoptedStyleSheets = document.adoptedStyleSheets.filter(
    (sheet) => !dropped.includes(sheet),
  );
}
