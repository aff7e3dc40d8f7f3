import { isFile } from '../network/browser-urls.ts';
import { attributesOf, create } from '../support/dom.ts';
import { stopVisit } from '../visit/current.ts';
import type { DownloadNotice } from './notice.ts';

// A file that is read in the page would end with the document. So a full load waits for it, and
// where one cannot be made to, as when the tab is closed, the browser asks first.

const arriving = new Set<DownloadNotice>();

/** Starts the full load that is waiting. */
let waiting: (() => void) | undefined;

export function isDownloading(): boolean {
  return arriving.size > 0;
}

export function hasWaitingLoad(): boolean {
  return !!waiting;
}

/** Sets the full load that waits. A later navigation of the visitor's takes its place. */
export function setWaitingLoad(load?: () => void): void {
  waiting = load;
  for (const notice of arriving) notice.showWaitingPage(!!load);
}

function askFirst(event: Event): void {
  if (event.isTrusted) event.preventDefault();
}

/** Keeps the document while a file arrives. Call the result when it has. */
export function guardDownload(notice: DownloadNotice): () => void {
  arriving.add(notice);
  addEventListener('beforeunload', askFirst);
  return () => {
    arriving.delete(notice);
    if (isDownloading()) return;
    removeEventListener('beforeunload', askFirst);
    const load = waiting;
    waiting = undefined;
    load?.();
  };
}

export function holdFullLoad(event: NavigateEvent): void {
  const { destination, downloadRequest, formData, navigationType, sourceElement } = event;
  const isFullLoad = !destination.sameDocument && downloadRequest === null;
  const canWait = event.cancelable && !formData && /^https?:/.test(destination.url);
  if (!isDownloading() || !isFullLoad || !canWait) return;
  event.preventDefault();
  stopVisit();

  const href = destination.url;
  if (isFile(new URL(href))) {
    // Another file need not wait, if it is saved rather than shown.
    setTimeout(() => {
      create('a', { href, download: '' }).click();
    });
    return;
  }
  const { rel = '', referrerpolicy = '' } = sourceElement ? attributesOf(sourceElement) : {};
  setWaitingLoad(() => {
    if (navigationType === 'reload') location.reload();
    else if (navigationType === 'replace') location.replace(href);
    else create('a', { href, rel, referrerpolicy, target: '_self' }).click();
  });
}
