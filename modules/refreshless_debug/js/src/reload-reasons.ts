/**
 * Puts a reason for a full load into a sentence. The words are those of the main module's
 * src/Diagnosis/FullLoadReasons.php. Under `*` is the one for another module's signal.
 */
export function explainReload(reason: string): string {
  const sentences = window.drupalSettings?.refreshlessDebug?.reasons ?? {};
  return sentences[reason] ?? sentences['*']?.replace('*', () => reason) ?? '';
}
