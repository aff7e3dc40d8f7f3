// A theme's script, checked against the shipped declarations alone.
import type { RefreshLessApi } from '../../js/dist/refreshless.d.ts';

declare const Drupal: { RefreshLess: RefreshLessApi };

addEventListener('refreshless:load', ({ detail }) => detail.initial satisfies boolean);
document.addEventListener(
  'refreshless:redirect',
  ({ detail }) => [detail.to, detail.fetchResponse.location] satisfies URL[],
);
document.documentElement.addEventListener('refreshless:before-render', ({ detail }) => {
  void detail.delay((resolve) => {
    resolve();
  });
  // @ts-expect-error -- A flag is no string.
  return detail.isPreview satisfies string;
});
// @ts-expect-error -- This event has no such detail.
addEventListener('refreshless:reload', ({ detail }) => detail.initial);
// @ts-expect-error -- There is no such action.
Drupal.RefreshLess.visit('/', { action: 'push' });
