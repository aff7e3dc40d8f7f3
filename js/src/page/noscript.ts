/** A comment, an element whose content is text, or any other start tag. */
const token =
  /<!--.*?-->|(<(noscript|script|style|textarea|title|iframe)(?=[\s/>])(?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*>)(.*?)(?=<\/\2|$)|<[a-z](?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*(?:>|$)/gis;

/**
 * Parses HTML as a browser that runs scripts does.
 *
 * DOMParser reads a noscript's content as markup: its images would load, its
 * refresh would run, and in the head it would end the head early.
 */
export function parseHtml(html: string): Document {
  const texts: string[] = [];
  const emptied = /<noscript/i.test(html)
    ? html.replace(token, (match, tag: string, name: string | undefined, text: string) =>
        name?.toLowerCase() === 'noscript' ? `${tag}<!--${texts.push(text) - 1}-->` : match,
      )
    : html;
  const parsed = new DOMParser().parseFromString(emptied, 'text/html');

  const fill = (scope: ParentNode): void => {
    for (const element of scope.querySelectorAll('noscript,template')) {
      if (element instanceof HTMLTemplateElement) fill(element.content);
      else element.textContent = texts[Number(element.firstChild?.nodeValue)] ?? '';
    }
  };
  fill(parsed);
  return parsed;
}
