import { all, create, setAttribute, words } from './dom.ts';
import { commentOrLiteral } from './source-text.ts';
import { parseUrl } from './url.ts';

// What a script tag says of itself. For the attributes that the server adds, see
// src/Asset/DescribingJsRenderer.php.

/** Marks a script or stylesheet that came from the server. */
export const assetMark = 'data-refreshless-asset';

/** On a library's local script. An aggregate's lists the URLs of its files. */
const filesAttribute = 'data-refreshless-files';
const rerunAttribute = 'data-refreshless-rerun';
const fullLoadAttribute = 'data-refreshless-full-load';
const lastingAttribute = 'data-refreshless-lasting';

/** An element that its markup keeps from page to page. */
export const keptElement = '[data-refreshless-keep],[id][data-turbo-permanent]';

/** An element that does not come back with its page. */
export const temporaryElement = '[data-refreshless-temporary],[data-turbo-temporary]';

/** A script that lasts by its tag alone. */
export const lastingTag = `[${lastingAttribute}],[data-turbo-eval=false],:is(${keptElement}) *`;

/** A lasting inline script that does not run again on a page which has it too. */
export const runsOnce = 'head>*,[data-turbo-eval=false]';

function hasString(code: string, pattern: RegExp): boolean {
  return (
    code.includes('refreshless') &&
    !!code.match(commentOrLiteral)?.some((text) => /^["'`]/.test(text) && pattern.test(text))
  );
}

/** Whether code has a string that is the name of one of our events. The scope notices other listeners. */
export function listensToUs(code: string): boolean {
  return hasString(code, /^.refreshless:[\w.${}-]*.$/);
}

/** Whether a script runs once per document, as far as its tag and its text tell. */
export function tagLasts(script: HTMLScriptElement): boolean {
  const { text } = script;
  return (
    script.matches(lastingTag) || listensToUs(text) || hasString(text, /data-refreshless-keep/)
  );
}

/** Whether a script is core's, or ours. */
export function isCore(script: Element): boolean {
  return script.getAttribute(lastingAttribute) === 'core';
}

export function isRunnable(script: HTMLScriptElement): boolean {
  return (
    !script.noModule &&
    /^(?:|module|(?:text|application)\/(?:x-)?(?:java|ecma)script)$/i.test(script.type.trim())
  );
}

export function runnableScripts(scope: ParentNode, selector = 'script'): HTMLScriptElement[] {
  return all<HTMLScriptElement>(selector, scope).filter(isRunnable);
}

/** Nothing can depend on an async script, so nothing waits for one. */
export function isAsync(script: HTMLScriptElement): boolean {
  return script.hasAttribute('async');
}

/** Deferred scripts and modules run after the rest, as a parser has it. */
export function isDeferred(script: HTMLScriptElement): boolean {
  return script.type === 'module' || (script.defer && script.hasAttribute('src'));
}

/** Whether the server has read the script's source and judged it. */
export function isScanned(script: Element): boolean {
  return script.hasAttribute(filesAttribute);
}

/** What a script's library has declared under `full_load`. */
export function needsFullLoad(script: Element, to: 'enter' | 'leave' | 'never'): boolean {
  return words(script, fullLoadAttribute).includes(to);
}

export function isAggregate(script: Element): boolean {
  return words(script, filesAttribute).length > 0;
}

/** The URLs of an aggregate's files, or else the script's own. */
export function filesOf(script: Element): string[] {
  const members = words(script, filesAttribute);
  return members.length ? members : [script.getAttribute('src') ?? ''];
}

/** What a script's files, or some of them, are known by on every page. */
export function fileKeys(script: Element, base?: URL, files = filesOf(script)): string[] {
  // The query of a library's file only gets it past caches.
  const noise = isScanned(script) ? /[?#].*/ : /#.*/;
  return files.map((file) => (parseUrl(file, base)?.href ?? file).replace(noise, ''));
}

/** Whether a script is, or holds, a file that is declared to run on each page. */
export function reruns(script: Element): boolean {
  return script.hasAttribute(rerunAttribute);
}

/** Those of a script's files that are declared to run on each page. */
export function rerunFilesOf(script: Element): string[] {
  return words(script, rerunAttribute);
}

/** A tag for a library's script. Give its files, if it is an aggregate. */
export function scriptTag(src: string, files: string[] = []): HTMLScriptElement {
  return create('script', { src, [filesAttribute]: files.join(' ') });
}

/** A tag for one of an aggregate's files. */
export function partOf(aggregate: HTMLScriptElement, src: string): HTMLScriptElement {
  const part = scriptTag(src);
  const traits = ['assigns', 'imports', 'page-files'].map((name) => `data-refreshless-${name}`);
  for (const name of ['nonce', assetMark, fullLoadAttribute, lastingAttribute, ...traits])
    setAttribute(part, name, aggregate.getAttribute(name));
  if (rerunFilesOf(aggregate).includes(src)) part.setAttribute(rerunAttribute, src);
  return part;
}
