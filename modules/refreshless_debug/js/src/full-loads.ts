import { log } from './log.ts';

const storageKey = 'refreshless_debug.reload';

function explain(reason: string): string {
  const explanations: Record<string, string> = {
    theme: Drupal.t('the page has another theme'),
    permissions_hash: Drupal.t('the user has other permissions now'),
    user: Drupal.t('another user is logged in now'),
    language: Drupal.t('the page is in another language'),
    excluded: Drupal.t('RefreshLess is switched off for the page'),
    missing_signals: Drupal.t('the page does not come from RefreshLess'),
    not_html: Drupal.t('the response is not a page'),
    redirect: Drupal.t('a redirect leads where only the browser can go'),
    request_failed: Drupal.t('the request failed'),
    stylesheet_failed: Drupal.t('a stylesheet did not load'),
    script_failed: Drupal.t('a script did not load'),
    needs_document: Drupal.t(
      'code in the page waits for DOMContentLoaded or load, or writes to the document',
    ),
    script_conflict: Drupal.t('code in the page clashes with that of an earlier page'),
    library: Drupal.t('a library on this page or the last only starts once per document'),
  };
  return explanations[reason] ?? Drupal.t('see docs/full-loads.md');
}

/** Logs the reason for a full load in the next document, since a load clears the console. */
export function explainFullLoads(): void {
  const earlier = sessionStorage.getItem(storageKey);
  sessionStorage.removeItem(storageKey);
  if (earlier) log('warn', earlier);

  addEventListener('refreshless:reload', ({ detail: { reason } }) => {
    sessionStorage.setItem(
      storageKey,
      Drupal.t('This was a full load (!reason): !explanation.', {
        '!reason': reason,
        '!explanation': explain(reason),
      }),
    );
  });
}
