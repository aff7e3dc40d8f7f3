import { emitReload } from '../events/emit.ts';
import type { ReloadReason } from '../events/reload-reason.ts';
import { knownEntries, noteTyped } from '../history/entries.ts';
import { enterPage } from '../history/history.ts';
import { packTyped, typedKey } from '../history/typed-over-reload.ts';
import type { Page } from '../page/page.ts';
import { headerElements, isSandboxed } from '../page/security-policy.ts';
import { navigation } from '../support/platform.ts';
import { withoutFragment } from '../support/url.ts';
import type { Visit } from './visit.ts';

// The answer to a POST cannot be loaded in full, since that would send the POST again.
// But a `javascript:` URL whose value is a string makes the browser parse that string
// as a new document, with new globals, at the same address and under the same policy.

const probeTimeLimit = 1000;

/** Has the browser go to a `javascript:` URL whose value the callback gives. */
function openScriptUrl(give: () => string | undefined): void {
  const name = 'refreshlessDocument';
  Reflect.set(Drupal, name, () => {
    Reflect.deleteProperty(Drupal, name);
    return give();
  });
  location.replace(`javascript:Drupal.${name}()`);
}

/**
 * Whether a new document can be made. A policy may forbid inline scripts, which only a try
 * tells.
 */
export async function mayOpenOwnDocument(page: Page): Promise<boolean> {
  if (isSandboxed(page)) return false;
  const probe = new AbortController();
  return new Promise<boolean>((resolve) => {
    addEventListener(
      'securitypolicyviolation',
      ({ disposition, blockedURI }) => {
        if (disposition === 'enforce' && blockedURI === 'inline') resolve(false);
      },
      { signal: probe.signal },
    );
    setTimeout(resolve, probeTimeLimit, false);
    openScriptUrl(() => {
      resolve(true);
      return undefined;
    });
  }).finally(() => {
    probe.abort();
  });
}

/**
 * The browser takes the old document's history entries for the new one's, and would
 * only change the address on Back. This script of the new document reloads then.
 */
function historyGuard(): string {
  const parcels: Record<string, string> = {};
  for (const { key, url } of navigation?.entries() ?? []) {
    const typed = knownEntries().get(key)?.typed;
    if (key !== navigation?.currentEntry?.key)
      parcels[key] = typed?.length ? packTyped(url ?? '', typed) : '';
  }
  const data = JSON.stringify([parcels, withoutFragment(location), typedKey]);
  return `<script>(([parcels, here, key], api) => {
document.currentScript.remove();
addEventListener('popstate', (event) => {
const parcel = parcels[api?.currentEntry.key];
if (api ? parcel === undefined : location.href.split('#')[0] === here) return;
event.stopImmediatePropagation();
location.reload();
if (parcel) sessionStorage.setItem(key, parcel);
}, true);
})(${data.replaceAll('<', '\\u003c')}, window.navigation)</script>`;
}

/** Shows the answer to a POST in a new document. Ask mayOpenOwnDocument() first. */
export function openOwnDocument(visit: Visit, page: Page, reason: ReloadReason): void {
  visit.signal.throwIfAborted();
  emitReload(reason);
  if (!visit.isShown) enterPage(page, visit.action, noteTyped);
  history.scrollRestoration = 'auto';

  // This markup goes ahead of the answer, whose own doctype and head tag the parser then skips.
  const start = [
    page.document.compatMode === 'CSS1Compat' ? '<!doctype html>' : '',
    historyGuard(),
    ...headerElements(page).map(({ outerHTML }) => outerHTML),
  ];
  openScriptUrl(() => start.join('') + page.html);
}
