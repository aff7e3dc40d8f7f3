import type { Blueprint } from './prepare.ts';

/** The site that `npm start` serves. */
export const demo: Blueprint = {
  profile: 'demo_umami',
  modules: ['refreshless', 'refreshless_preloader', 'refreshless_transitions'],
  setup: `\\Drupal::configFactory()->getEditable('refreshless_preloader.settings')->set('selectors', ['#block-umami-main-menu'])->save();`,
};
