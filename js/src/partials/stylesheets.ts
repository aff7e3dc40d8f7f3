import { dropRepeatedRules, partMark } from './part-sheets.ts';
import { withoutAggregateQuery } from '../support/aggregates.ts';
import { loadOf } from '../support/async.ts';
import { all, signature } from '../support/dom.ts';
import { assetMark } from '../support/script-tag.ts';

const sheets = 'style,link[rel~=stylesheet i]';

function keyOf(sheet: Element): string {
  const href = sheet.getAttribute('href');
  return href === null ? signature(sheet).replace(/^<[^>]*>/, '') : withoutAggregateQuery(href);
}

/** Adds a part's stylesheets. Only their new rules take effect. */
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
  dropRepeatedRules(
    added.map(([sheet]) => sheet),
    present,
  );
  for (const [element, media] of added) element.media = media;
}
