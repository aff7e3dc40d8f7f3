import { pageSignal } from '../support/page-lifetime.ts';
import { adapt } from './support/adapt.ts';

adapt(
  () => Drupal.debounce,
  () => {
    // A call that is still waiting when its page is left would find that page gone.
    const { debounce } = Drupal;

    Drupal.debounce = (callback, ...options) => {
      let page = pageSignal();
      const debounced = debounce(
        function (...args) {
          return page.aborted ? undefined : callback.apply(this, args);
        },
        ...options,
      );
      // Another version's function may have methods, such as one to cancel it.
      return Object.assign(function (this: unknown, ...args: unknown[]) {
        page = pageSignal();
        return debounced.apply(this, args);
      }, debounced);
    };
  },
);
