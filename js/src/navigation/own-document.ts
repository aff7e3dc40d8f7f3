import { readFields } from '../cache/fields.ts';
import { packTyped, typedKey } from '../cache/typed-over-reload.ts';
import { emitReload } from '../events/emit.ts';
import type { Page } from '../page/page.ts';
import { headerElements, isSandboxed } from '../page/security-policy.ts';
import { navigation } from '../support/platform.ts';
import { withoutFragment } from '../support/url.ts';
import { knownEntries } from './entries.ts';
import { enterPage } from './history.ts';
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

/** Not where this document's policy forbids inline scripts, which only a try tells. */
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
export function openOwnDocument(page: Page, visit: Visit, reason: string): void {
  visit.signal.throwIfAborted();
  emitReload(reason);
  if (!visit.shown)
    enterPage(page.url, visit.action, (entry) => (entry.typed = readFields(entry.isAnswer)));
  history.scrollRestoration = 'auto';
  visit.handedOver = true;

  // Ahead of all of the answer, whose own doctype and head the parser then passes over.
  const start = [
    page.document.compatMode === 'CSS1Compat' ? '<!doctype html>' : '',
    historyGuard(),
    ...headerElements(page).map(({ outerHTML }) => outerHTML),
  ];
  openScriptUrl(() => start.join('') + page.html);
}
