import type { Destination, Post } from '../support/destination.ts';
import { fragmentOf } from '../support/url.ts';

/** What a form sends. A handler may have taken its button away, or made it another kind. */
export function entriesOf(form: HTMLFormElement, submitter?: HTMLElement | null): FormData {
  const { form: owner, type } = (submitter ?? {}) as Partial<HTMLButtonElement | HTMLInputElement>;
  return new FormData(
    form,
    owner === form && /^(?:submit|image)$/.test(type ?? '') ? submitter : null,
  );
}

/** A browser sends every line break as CRLF, and a file by its name. */
function pairs(entries: FormData): [string, string][] {
  const withCrlf = (text: string): string => text.replace(/\r\n?|\n/g, '\r\n');
  return [...entries].map(([name, value]) => [
    withCrlf(name),
    withCrlf(typeof value === 'string' ? value : value.name),
  ]);
}

function urlEncode(entries: FormData): string {
  return new URLSearchParams(pairs(entries)).toString();
}

/** Where a form's entries go: into a POST, given its encoding, or else into the query. */
export function fillRequest(url: URL, entries: FormData, enctype: string | false): Destination {
  // The query is not set through `search`, which would drop an empty query's question mark.
  return enctype === false
    ? { url: new URL(`?${urlEncode(entries)}${fragmentOf(url)}`, url) }
    : { url, post: { entries, enctype: enctype.toLowerCase() } };
}

/** The body and type that the browser would send. For multipart, fetch() makes the type. */
export function encodePost({ entries, enctype }: Post): { body: BodyInit; type?: string } {
  if (enctype === 'multipart/form-data') return { body: entries };
  if (enctype !== 'text/plain')
    return { body: urlEncode(entries), type: 'application/x-www-form-urlencoded' };
  const lines = pairs(entries).map((pair) => `${pair.join('=')}\r\n`);
  return { body: lines.join(''), type: enctype };
}
