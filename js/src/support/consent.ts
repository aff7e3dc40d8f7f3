/** Finds the names under which consent managers store the visitor's choices. */
const choicesName =
  /consent|cookie|privacy|gdpr|klaro|orejime|tarteaucitron|_iub_cs|^uc(?:_settings|Data)/i;

function storedEntries(): string[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => choicesName.test(key))
      .map((key) => `${key}=${localStorage.getItem(key) ?? ''}`);
  } catch {
    return [];
  }
}

/** What the visitor has agreed to, in a form that is only good for comparing. */
export function consentState(): string {
  return (
    document.cookie
      .split('; ')
      .filter((cookie) => choicesName.test(cookie.replace(/=.*/, '')))
      // OneTrust's cookie has the time of the last page view beside the choices.
      .map((cookie) => /^OptanonConsent=.*?(groups=[^&]*)/.exec(cookie)?.[1] ?? cookie)
      .concat(storedEntries())
      .sort()
      .join()
  );
}
