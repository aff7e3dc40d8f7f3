import { adapt, attempt } from './support/adapt.ts';

adapt(
  () => 'process' in htmx,
  () => {
    // htmx looks through the first body only, and core's behaviour skips the document.
    Drupal.behaviors.refreshlessHtmx = {
      attach(context: Node) {
        if (context === document && document.readyState === 'complete')
          attempt(() => {
            htmx.process(document.body);
          });
      },
    };
  },
);
