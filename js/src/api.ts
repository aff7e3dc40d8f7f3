// A file of its own, so that the API is there before the deferred bundle has
// run, and on pages where it never does.
Drupal.RefreshLess ??= {
  visit(url, options) {
    // An element with that ID shows on the window as well.
    if (window.Turbo?.visit) window.Turbo.visit(url, options);
    else location[options?.action === 'replace' ? 'replace' : 'assign'](url);
  },
  // The bundle puts the real one here.
  preload: () => Promise.resolve(false),
};
