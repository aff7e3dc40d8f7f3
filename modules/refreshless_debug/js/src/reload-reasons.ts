/** Puts a reason for a full load into words, as a clause. */
export function explainReload(reason: string): string {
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
    stalled: Drupal.t('the response stalled before its end'),
    stylesheet_failed: Drupal.t('a stylesheet did not load'),
    script_failed: Drupal.t('a script did not load'),
    needs_document: Drupal.t('a script writes to the document, or must start with one'),
    script_conflict: Drupal.t('a script cannot run again, or clashes with one of an earlier page'),
    cannot_undo: Drupal.t('a script has started or changed something that cannot be undone'),
    stuck: Drupal.t('the navigation made no progress'),
    library: Drupal.t(
      'a library on this page or the last asks for one, or lasts but only starts once per document',
    ),
    settings: Drupal.t('the settings of RefreshLess have changed'),
    document_headers: Drupal.t('the two pages differ in a security or referrer header'),
    document_head: Drupal.t('the two pages differ in a part of the head that binds a document'),
    timed_refresh: Drupal.t('a page has a refresh timer'),
    visit_control: Drupal.t('the page asks for one in a meta tag'),
    script_policy: Drupal.t('a script lacks the nonce of the security policy'),
    unload_guard: Drupal.t('a script wants the visitor to be asked before leaving'),
    unsaved_work: Drupal.t('only the browser can give back the page that was left, with its input'),
    consent: Drupal.t('consent has changed, which a lasting script or kept element would outlive'),
    service_worker: Drupal.t('a service worker answered from its cache'),
    zoom: Drupal.t('the page was pinched larger'),
    error: Drupal.t('something unforeseen went wrong, and the console had the error'),
  };
  return explanations[reason] ?? Drupal.t('see docs/full-loads.md');
}
