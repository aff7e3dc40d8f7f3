import { onNewBody } from './support/events.ts';

// Core looks up once the wrapper that makes room for the dialog.
onNewBody(() => {
  Drupal.offCanvas.$mainCanvasWrapper = jQuery('[data-off-canvas-main-canvas]');
});
