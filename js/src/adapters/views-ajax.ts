import { adapt } from './support/adapt.ts';
import { onLeave } from './support/events.ts';

adapt(
  () => Drupal.views.instances,
  () => {
    // Core's `detach`, which would forget these, is not called for a page that is set aside.
    onLeave(() => {
      const { instances } = Drupal.views;
      const own = { ...instances };
      for (const id of Object.keys(own)) Reflect.deleteProperty(instances, id);
      return () => Object.assign(instances, own);
    });
  },
);
