// htmx looks through the first body only, and core's behaviour skips the document.
Drupal.behaviors.refreshlessHtmx = {
  attach(context: Node) {
    if (context === document && document.readyState === 'complete') htmx.process(document.body);
  },
};
