import type { ReloadReason } from '../events/reload-reason.ts';
import { redirectHeader, reloadHeader } from './protocol.ts';

/** The types that a browser shows rather than saves. It also shows a response with no type. */
const viewable =
  /^(?:$|text\/(?!csv|calendar|vcard|tab-)|image\/|video\/|audio\/|multipart\/|application\/(?:pdf|(?:[\w.-]+\+)?(?:json|xml)|(?:x-)?javascript)\b)/i;

function typeOf({ headers }: Response): string {
  return headers.get('Content-Type') ?? '';
}

/** Whether a browser would save a response as a file. */
export function isDownload(response: Response): boolean {
  const isAttachment = /^attachment/i.test(response.headers.get('Content-Disposition') ?? '');
  return response.ok && (isAttachment || !viewable.test(typeOf(response)));
}

export function isHtml(response: Response): boolean {
  return /^text\/html\b/i.test(typeOf(response));
}

export function isText(response: Response): boolean {
  return /^text\/|json|xml/i.test(typeOf(response));
}

/** Whether a browser would show a response as a page. */
export function isPage(response: Response): boolean {
  return isHtml(response) && !isDownload(response);
}

/** Why the server, in place of a page, says to leave a request to the browser. */
export function instructedReload({ headers }: Response): ReloadReason | undefined {
  const named = headers.get(reloadHeader) as ReloadReason | null;
  return named ?? (headers.has(redirectHeader) ? 'redirect' : undefined);
}
