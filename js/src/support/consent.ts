import { isTrackingCookie } from './tracking-cookies.ts';

/** Finds the names under which consent managers are known to store the visitor's choices. */
const choicesName =
  /^[^=]*(?:consent|cookie|privacy|gdpr|opt.?out|klaro|orejime|tarteaucitron|didomi|cmplz|_iub_cs|^uc(?:_settings|Data))/i;

/** Drupal's own cookies, which hold no choices unless their names say so. */
const drupalCookie = /^(?:Drupal\.|big_pipe_nojs|refreshless)/;

/** The fields of OneTrust's cookie that change as pages are viewed. */
const viewField = /^(?:datestamp|landingPath|geolocation|AwaitingReconsent|interactionCount)=/;

function storedEntries(): string[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => choicesName.test(key))
      .map((key) => `${key}=${localStorage.getItem(key) ?? ''}`);
  } catch {
    return [];
  }
}

/** All that may hold the visitor's choices, each as `name=value`. */
export function consentEntries(): string[] {
  return document.cookie.split('; ').concat(storedEntries());
}

function withoutViews(entry: string): string {
  const [, fields] = entry.split(/^OptanonConsent=/);
  const choices = fields?.split('&').filter((field) => !viewField.test(field));
  return choices ? `OptanonConsent=${choices.sort().join()}` : entry;
}

/** Whether two readings of consentEntries() differ in a known manager's choices. */
export function consentChanged(before: string[], after: string[]): boolean {
  return differ(before, after, (entry) => choicesName.test(entry));
}

/** As consentChanged(), but any cookie counts that is not known to be something else. */
export function consentMayHaveChanged(before: string[], after: string[]): boolean {
  return differ(
    before,
    after,
    (entry) =>
      choicesName.test(entry) || (!!entry && !isTrackingCookie(entry) && !drupalCookie.test(entry)),
  );
}

function differ(before: string[], after: string[], counts: (entry: string) => boolean): boolean {
  const state = (entries: string[]): string =>
    entries.filter(counts).map(withoutViews).sort().join();
  return state(before) !== state(after);
}
