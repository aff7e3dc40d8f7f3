import { adapt } from './support/adapt.ts';
import { onNewBody } from './support/events.ts';

adapt(
  () => Drupal.offCanvas,
  () => {
    // Core looks up once the wrapper that makes room for the dialog.
    onNewBody(() => {
      Drupal.offCanvas.$mainCanvasWrapper = jQuery('[data-off-canvas-main-canvas]');
    });
  },
);
