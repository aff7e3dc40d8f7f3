import type { FetchOptions } from '../events/map.ts';
import type { Post } from '../navigation/visit.ts';

/** A browser sends every line break as CRLF, and a file by its name. */
function pairs(entries: FormData): [string, string][] {
  const withCrlf = (text: string): string => text.replace(/\r\n?|\n/g, '\r\n');
  return [...entries].map(([name, value]) => [
    withCrlf(name),
    withCrlf(typeof value === 'string' ? value : value.name),
  ]);
}

export function urlEncode(entries: FormData): string {
  return new URLSearchParams(pairs(entries)).toString();
}

/** Gives a request the body and type that the browser would. */
export function encodePost({ entries, enctype }: Post, options: FetchOptions): void {
  if (enctype === 'multipart/form-data') {
    options.body = entries;
    return;
  }
  const isPlain = enctype === 'text/plain';
  options.headers['Content-Type'] = isPlain ? enctype : 'application/x-www-form-urlencoded';
  options.body = isPlain
    ? pairs(entries)
        .map((pair) => `${pair.join('=')}\r\n`)
        .join('')
    : urlEncode(entries);
}
