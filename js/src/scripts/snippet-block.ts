import type { Page } from '../page/page.ts';
import { all, unshadowed } from '../support/dom.ts';
import { runnableScripts } from '../support/script-tag.ts';

// A top-level `const`, `let` or `class` can be declared once per document. An inline script that
// has one can still run again inside a block, where other scripts do not see its names.

function declaredNames(code: string): string[] {
  const declarations = code.matchAll(
    /\b(?:const|let|class|async\s+function|function\s*\*)\s*([{[][^=]*|[\w$]+)/g,
  );
  return [...declarations].flatMap(([, names = '']) => names.match(/[\w$]+/g) ?? []);
}

/** The page's code that is written in its HTML, apart from one script. */
function otherInlineCode(script: HTMLScriptElement): string[] {
  const handlers = all('*').flatMap((element) =>
    [...unshadowed(element).attributes]
      .filter(({ name, value }) => name.startsWith('on') || value.startsWith('javascript:'))
      .map(({ value }) => value),
  );
  const scripts = runnableScripts(document).map(({ text }) => text);
  return [...scripts.filter((text) => text !== script.text), ...handlers];
}

/** Whether an inline script would do in a block what it does outside one. */
export function fitsInBlock(script: HTMLScriptElement, { headers }: Page): boolean {
  const policies = all<HTMLMetaElement>('meta[http-equiv=content-security-policy i]').map(
    ({ content }) => content,
  );
  const allowsByHash = [...policies, headers.get('Content-Security-Policy')]
    .join()
    .includes("'sha");
  const names = declaredNames(script.text);
  const usesNames = (code: string): boolean => {
    const own = declaredNames(code);
    const used = code.replace(/(["'])(?:\\.|(?!\1).)*\1/g, '').match(/(?<![\w$.])[\w$]+/g) ?? [];
    return names.some((name) => !own.includes(name) && used.some((word) => word === name));
  };
  return !allowsByHash && !otherInlineCode(script).some(usesNames);
}
