// Keeps a framed view's pager, sorting and filters in its frame. Its other links
// lead to whole pages.
Drupal.behaviors.refreshlessViewFrame = {
  attach() {
    for (const frame of document.querySelectorAll('turbo-frame[data-refreshless-view]')) {
      for (const control of frame.querySelectorAll<HTMLAnchorElement>(
        'a[href*="?"],form.views-exposed-form',
      )) {
        const staysHere = control.localName === 'form' || control.pathname === location.pathname;
        if (staysHere && control.closest('turbo-frame') === frame)
          control.dataset.turboFrame ??= frame.id;
      }
    }
  },
};

// A pager is at the bottom of its list, so the top of the next list is scrolled into view.
addEventListener('turbo:frame-load', ({ target }) => {
  const frame = target as Element;
  if (frame.matches('[data-refreshless-view]') && frame.getBoundingClientRect().top < 0)
    frame.scrollIntoView({ behavior: 'instant' });
});
