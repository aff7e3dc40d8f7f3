import { adapt } from './support/adapt.ts';
import { onNewBody } from './support/events.ts';

adapt(
  () => Drupal.offCanvas,
  () => {
    // Core looks up only once the wrapper that makes room for the dialog, and
    // would keep the old page's.
    onNewBody(() => {
      Drupal.offCanvas.$mainCanvasWrapper = jQuery('[data-off-canvas-main-canvas]');
    });
  },
);
