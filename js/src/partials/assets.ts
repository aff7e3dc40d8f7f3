import { loadOf } from '../support/async.ts';
import { all, attributesOf, signature } from '../support/dom.ts';
import { main } from './borrowed.ts';

const sheets = 'style,link[rel~=stylesheet i]';
const partMark = 'data-refreshless-part';

/** They describe the page, not a part of it. */
const pageKeys = ['path', 'user', 'ajaxPageState', 'bigPipePlaceholderIds'];

function keyOf(sheet: Element): string {
  return (
    sheet.getAttribute('href')?.replace(/(\/css_[\w-]+\.css)\?.*/, '$1') ??
    signature(sheet).replace(/^<[^>]*>/, '')
  );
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
    wanted.setAttribute('data-refreshless-asset', '');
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

function merge(target: DrupalSettings, source: DrupalSettings): void {
  const isObject = (value: unknown): value is DrupalSettings =>
    !!value && typeof value === 'object' && !Array.isArray(value);
  for (const [key, value] of Object.entries(source)) {
    const held = Object.hasOwn(target, key) && target[key];
    if (isObject(held) && isObject(value)) merge(held, value);
    else if (key !== '__proto__') target[key] = value;
  }
}

export function addSettings(settings: DrupalSettings): void {
  const own = Object.fromEntries(
    Object.entries(settings).filter(([key]) => !(pageKeys.includes(key) && key in drupalSettings)),
  );
  main.noteServerSettings(own);
  merge(drupalSettings, own);
}

/** Runs the libraries' files that have not run. One that fails is in the console. */
export async function addLibraries(source: ParentNode): Promise<void> {
  const scripts = all('script[src][data-refreshless-asset]', source).map(attributesOf);
  await main.addScripts(scripts, document.head).catch(reportError);
}

/** Runs scripts that stand in new content, one by one. */
export async function runContentScripts(scripts: HTMLScriptElement[]): Promise<void> {
  for (const script of scripts) {
    if (!script.isConnected || script.matches('[data-refreshless-asset],[data-turbo-eval=false]'))
      continue;
    await main
      .execute(main.runnableCopy(script), (copy) => {
        script.replaceWith(copy);
      })
      .catch(reportError);
  }
}
