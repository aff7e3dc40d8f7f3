import { all } from '../support/dom.ts';

// The aggregate that comes with a frame or a stream repeats most of the page's rules, and would
// put them in another order.

export const partMark = 'data-refreshless-part';

/** Another origin's rules cannot be read. */
function rulesOf({ sheet }: Partial<LinkStyle>): CSSRule[] {
  try {
    return [...(sheet?.cssRules ?? [])];
  } catch {
    return [];
  }
}

export function dropRepeatedRules(parts: HTMLLinkElement[], present: HTMLLinkElement[]): void {
  const known = new Set(
    present
      .filter(({ media }) => /^(?:all)?$/.test(media))
      .flatMap(rulesOf)
      .map(({ cssText }) => cssText),
  );
  for (const part of parts) {
    const rules = rulesOf(part);
    for (let index = rules.length; index--;) {
      if (known.has(rules[index]?.cssText ?? '')) part.sheet?.deleteRule(index);
    }
  }
}

/** The parts' stylesheets of a page that wakes have loaded again, whole. */
export function trimPartSheets(): void {
  const sheets = all<HTMLLinkElement>('style,link[rel~=stylesheet i]', document.head);
  const parts = sheets.filter((sheet) => sheet.hasAttribute(partMark));
  const others = sheets.filter((sheet) => !parts.includes(sheet));
  for (const part of parts) {
    dropRepeatedRules([part], others);
    others.push(part);
  }
}
