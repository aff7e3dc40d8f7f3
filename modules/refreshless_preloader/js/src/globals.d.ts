declare const Drupal: {
  behaviors: Record<string, { attach(context: Document | Element): void }>;
  RefreshLess: { preload(link: Element): Promise<boolean> };
};

declare const drupalSettings: {
  refreshlessPreloader?: { selectors: string[]; budget: number };
};
