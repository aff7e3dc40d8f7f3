import { pageSignal } from './support/lifetime.ts';

// A call that is still waiting when its page is left would find that page gone.
const { debounce } = Drupal;

Drupal.debounce = (callback, ...options) => {
  let page: AbortSignal;
  const debounced = debounce(
    function (...args) {
      return page.aborted ? undefined : callback.apply(this, args);
    },
    ...options,
  );
  return function (...args) {
    page = pageSignal();
    return debounced.apply(this, args);
  };
};
