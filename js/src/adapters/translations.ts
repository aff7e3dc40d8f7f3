import { mergeAssignments } from './support/merge-assignments.ts';

// drupal.js keeps the object that it finds. Locale writes a new file whenever it
// meets a new script, so later files must go into that same object.
mergeAssignments(window, 'drupalTranslations');
