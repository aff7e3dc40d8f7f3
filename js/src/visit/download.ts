import { reportFailedPost } from '../drupal/failed-post.ts';
import { fileName } from '../network/file-name.ts';
import type { Destination } from '../support/destination.ts';
import { create } from '../support/dom.ts';

/** A larger file is left to the browser, which shows progress and can resume. */
const sizeLimit = 25_000_000;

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

/** Saves the response that we have, rather than asking again: a link may work only once. */
export async function download(response: Response, { url, post }: Destination): Promise<void> {
  try {
    const href = URL.createObjectURL(await read(response, post ? Infinity : sizeLimit));
    const name = fileName(response.headers.get('Content-Disposition') ?? '', url);
    create('a', { href, download: name }).click();
    // No event tells when the browser has finished reading the blob.
    setTimeout(() => {
      URL.revokeObjectURL(href);
    }, 60_000);
  } catch {
    if (post) reportFailedPost();
    else create('a', { href: url.href, download: '' }).click();
  }
}
