declare const Drupal: {
  t(text: string, values?: Record<string, string | number>): string;
  formatPlural(count: number, one: string, many: string): string;
};

interface Window {
  drupalSettings?: {
    refreshlessDebug?: { libraries?: Record<string, string>; reasons?: Record<string, string> };
  };
}
