import { onNewBody } from './support/events.ts';

// CKEditor puts its styles in the head once. They rest on pages without it.
function switchStyles(on: boolean): void {
  for (const style of document.querySelectorAll<HTMLStyleElement>('style[data-cke]'))
    style.disabled = !on;
}

onNewBody(() => {
  switchStyles(false);
});

Drupal.behaviors.refreshlessCkeditor5 = {
  attach() {
    switchStyles(true);
  },
};
