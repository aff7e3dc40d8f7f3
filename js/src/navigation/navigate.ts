import { emitTurbo } from '../events/emit.ts';
import { emitLoad } from '../page/first-page.ts';
import { obstacleToLeaving } from '../page/obstacles.ts';
import { root, setAttribute } from '../support/dom.ts';
import { isSamePageAnchor } from '../support/url.ts';
import { belongsToBrowser } from './browser-urls.ts';
import { fullLoad } from './full-load.ts';
import { loadPage } from './load-page.ts';
import type { Action, Visit } from './visit.ts';

let pending: AbortController | undefined;

function setPending(controller?: AbortController): void {
  pending = controller;
  setAttribute(root, 'aria-busy', controller && 'true');
}

export function stopNavigation(): void {
  pending?.abort();
  setPending();
}

async function carryOut(url: URL, action: Action): Promise<void> {
  stopNavigation();
  const controller = new AbortController();
  const visit: Visit = { url, action, signal: controller.signal };
  setPending(controller);
  emitTurbo('visit', { url: url.href, action });

  try {
    const reason =
      obstacleToLeaving() ??
      (await loadPage(visit).catch((error: unknown) => {
        if (visit.signal.aborted) throw error;
        reportError(error);
        return 'error';
      }));
    if (reason && !visit.signal.aborted) await fullLoad(visit, reason);
    if (reason) return;
  } catch {
    // A newer visit has taken over.
    return;
  } finally {
    if (pending === controller) setPending();
  }
  if (visit.shown) emitLoad(false);
}

export function navigate(url: URL, action: Action): void {
  if (belongsToBrowser(url) || isSamePageAnchor(url)) {
    stopNavigation();
    location[action === 'advance' ? 'assign' : 'replace'](url);
  } else {
    void carryOut(url, url.href === location.href ? 'replace' : action);
  }
}

/** Shows the page of the history entry that the browser has moved to. */
export function restore(): void {
  void carryOut(new URL(location.href), 'restore');
}
