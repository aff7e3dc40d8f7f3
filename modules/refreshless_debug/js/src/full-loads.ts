import { findScope } from '../../../../js/src/support/page-scope.ts';
import { log } from './log.ts';
import { describeFile, libraryOf } from './script-names.ts';

const storageKey = 'refreshless_debug.full_load';

interface FullLoad {
  reason: string;
  /** The URL of the script that forced it. Empty for an inline one. */
  culprit?: string | undefined;
  /** The culprit's library, if the document that was left knew it. */
  library?: string | undefined;
}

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
    needs_document: Drupal.t('a script writes to the document'),
    script_conflict: Drupal.t('a script cannot run again, or clashes with one of an earlier page'),
    library: Drupal.t(
      'a library on this page or the last asks for one, or lasts but only starts once per document',
    ),
  };
  return explanations[reason] ?? Drupal.t('see docs/full-loads.md');
}

function tell({ reason, culprit, library }: FullLoad): void {
  const values = { '!reason': reason, '!explanation': explain(reason) };
  const sentences = [Drupal.t('This was a full load (!reason): !explanation.', values)];
  if (culprit === '') sentences.push(Drupal.t('An inline script forced it.'));
  else if (culprit)
    sentences.push(Drupal.t('!script forced it.', { '!script': describeFile(culprit, library) }));
  log('warn', sentences.join(' '));
}

/** Logs the reason for a full load in the next document, since a load clears the console. */
export function explainFullLoads(): void {
  const earlier = sessionStorage.getItem(storageKey);
  sessionStorage.removeItem(storageKey);
  // By then the settings are there, which name the libraries of the page that was entered.
  addEventListener(
    'DOMContentLoaded',
    () => {
      if (earlier) tell(JSON.parse(earlier) as FullLoad);
    },
    { once: true },
  );

  addEventListener('refreshless:reload', ({ detail: { reason } }) => {
    const culprit = findScope()?.culprit;
    const fullLoad: FullLoad = { reason, culprit, library: culprit && libraryOf(culprit) };
    sessionStorage.setItem(storageKey, JSON.stringify(fullLoad));
  });
}
