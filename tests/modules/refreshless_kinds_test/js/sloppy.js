/* global kindsSloppy: writable */
/* exported kindsSloppy */
// It shares an aggregate with the strict file before it, and assigns an undeclared name.
kindsSloppy = typeof Drupal.RefreshLess;
document.addEventListener('refreshless:load', () => {});
