declare const Drupal: { t(text: string, values?: Record<string, string | number>): string };

interface Window {
  drupalSettings?: { refreshlessDebug?: { libraries: Record<string, string> } };
}
