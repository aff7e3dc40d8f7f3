import { withoutAggregateQuery } from '../support/aggregates.ts';
import { loadOf } from '../support/async.ts';
import { all, signature } from '../support/dom.ts';
import { assetMark } from '../support/script-tag.ts';

const sheets = 'style,link[rel~=stylesheet i]';
const partMark = 'data-refreshless-part';

function keyOf(sheet: Element): string {
  const href = sheet.getAttribute('href');
  return href === null ? signature(sheet).replace(/^<[^>]*>/, '') : withoutAggregateQuery(href);
}

/** Another origin's rules cannot be read. */
function rulesOf({ sheet }: Partial<LinkStyle>): CSSRule[] {
  try {
    return [...(sheet?.cssRules ?? [])];
  } catch {
    return [];
  }
}

/**
 * Adds a part's stylesheets. An aggregate repeats most of the page's rules, and
 * would put them in another order, so only its new rules take effect.
 */
export async function addStylesheets(source: ParentNode): Promise<void> {
  const present = all<HTMLLinkElement>(sheets, document.head);
  const added: [HTMLLinkElement, string][] = [];
  let previous: Element | undefined;
  for (const wanted of all<HTMLLinkElement>(sheets, source)) {
    const same = present.find((sheet) => keyOf(sheet) === keyOf(wanted));
    // Core numbers a page's aggregates: the modules' first, then the theme's.
    const delta = /[?&]delta=\d+&/.exec(wanted.getAttribute('href') ?? '')?.[0];
    previous =
      same ??
      present.find((sheet) => delta && sheet.getAttribute('href')?.includes(delta)) ??
      previous;
    if (same) continue;

    added.push([wanted, wanted.media]);
    wanted.media = 'not all';
    wanted.setAttribute(assetMark, '');
    wanted.setAttribute(partMark, '');
    if (previous) previous.after(wanted);
    else document.head.append(wanted);
    previous = wanted;
  }
  if (!added.length) return;

  await Promise.allSettled(added.filter(([sheet]) => sheet.href).map(([sheet]) => loadOf(sheet)));
  const known = new Set(
    present
      .filter(({ media }) => /^(?:all)?$/.test(media))
      .flatMap(rulesOf)
      .map(({ cssText }) => cssText),
  );
  for (const [element, media] of added) {
    const rules = rulesOf(element);
    for (let index = rules.length; index--;) {
      if (known.has(rules[index]?.cssText ?? '')) element.sheet?.deleteRule(index);
    }
    element.media = media;
  }
}
