import { leaveFor } from './support/destination.ts';

// A file of its own, so that the API is there before the deferred bundle has
// run, and on pages where it never does.
Drupal.RefreshLess ??= {
  visit(url, options) {
    // `window.Turbo` may also be an element with that ID.
    if (window.Turbo?.visit) window.Turbo.visit(url, options);
    else leaveFor(url, options?.action === 'replace' ? 'replace' : 'advance');
  },
  // The main bundle replaces this function. See input/intent.ts.
  preload: () => Promise.resolve(false),
};
