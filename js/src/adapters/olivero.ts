import { adapt } from './support/adapt.ts';
import { onLeave } from './support/events.ts';
import { mergeAssignments } from './support/merge-assignments.ts';

// navigation-utils.js starts `Drupal.olivero` afresh each time that it runs, and the
// theme's other scripts keep their functions in it.
adapt(
  () => Drupal.olivero,
  () => {
    mergeAssignments(Drupal, 'olivero');
    // The functions hold the elements of the page on which their script ran.
    onLeave(() => {
      const functions = { ...Drupal.olivero };
      return () => Object.assign(Drupal.olivero, functions);
    });
  },
);
