/** Finds the names under which consent managers are known to store the visitor's choices. */
export const choicesName =
  /^[^=]*(?:consent|cookie|privacy|gdpr|opt.?out|klaro|orejime|tarteaucitron|didomi|cmplz|_iub_cs|^uc(?:_settings|Data))/i;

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
