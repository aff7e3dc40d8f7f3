import { reportFailedPost } from '../forms/post.ts';
import type { Visit } from '../navigation/visit.ts';
import { create } from '../support/dom.ts';
import { fileName } from './file-name.ts';

/** A larger file is left to the browser, which shows progress and can resume. */
const sizeLimit = 25_000_000;

/** What a browser shows rather than saves. Without a type, it has a look. */
const viewable =
  /^(?:$|text\/(?!csv|calendar|vcard|tab-)|image\/|video\/|audio\/|multipart\/|application\/(?:pdf|(?:[\w.-]+\+)?(?:json|xml)|(?:x-)?javascript)\b)/i;

export function isDownload({ headers, ok }: Response): boolean {
  return (
    ok &&
    (/^attachment/i.test(headers.get('Content-Disposition') ?? '') ||
      !viewable.test(headers.get('Content-Type') ?? ''))
  );
}

async function read({ body, headers }: Response, limit: number): Promise<Blob> {
  let size = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    start(controller) {
      if (Number(headers.get('Content-Length')) > limit) controller.error();
    },
    transform(chunk, controller) {
      size += chunk.length;
      if (size > limit) controller.error();
      else controller.enqueue(chunk);
    },
  });
  return new Response(body?.pipeThrough(counter), { headers }).blob();
}

/** Saves the response that we have: its link may work only once. */
export async function download(response: Response, visit: Visit): Promise<void> {
  visit.downloading = true;
  try {
    const href = URL.createObjectURL(await read(response, visit.post ? Infinity : sizeLimit));
    create('a', {
      href,
      download: fileName(response.headers.get('Content-Disposition') ?? '', visit.url),
    }).click();
    // Nothing tells when the browser has read it.
    setTimeout(() => {
      URL.revokeObjectURL(href);
    }, 60_000);
  } catch {
    if (visit.post) reportFailedPost();
    else create('a', { href: visit.url.href, download: '' }).click();
  }
}
