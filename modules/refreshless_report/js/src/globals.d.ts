declare const Drupal: { url(path: string): string };

declare const drupalSettings: {
  /** The shares of tabs, from 0 to 1. */
  refreshlessReport?: { sample: number; control: number };
  bigPipePlaceholderIds?: object;
};
