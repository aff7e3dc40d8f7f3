Drupal.behaviors.benchWidgets = {
  attach(context) {
    for (const widgets of once('bench-widgets', '.bench-widgets', context)) {
      jQuery('.bench-slides', widgets).slick({ dots: true });
      jQuery('.bench-lightbox', widgets).colorbox({ inline: true });
      new window.bootstrap.Tooltip(widgets.querySelector('[title]'));
    }
  },
};
