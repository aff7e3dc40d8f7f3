import { leaveFor } from './support/destination.ts';

// A file of its own, so that the API is there on pages where RefreshLess is off, too.
Drupal.RefreshLess ??= {
  visit(url, options) {
    // `window.Turbo` may also be an element with that ID.
    if (window.Turbo?.visit) window.Turbo.visit(url, options);
    else leaveFor(url, options?.action === 'replace' ? 'replace' : 'advance');
  },
  // Where RefreshLess is on, start/start.ts replaces this function.
  preload: () => Promise.resolve(false),
};
