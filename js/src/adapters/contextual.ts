import { adapt, attempt } from './support/adapt.ts';
import { aroundAttach } from './support/behaviors.ts';
import { keepListWithPage } from './support/events.ts';

// Links that arrive late are looked for in the context, and the document is by
// then another page's, which asks for its own.
aroundAttach('contextual', (attach, context) => {
  attach(context === document ? document.body : context);
});

adapt(
  () => Array.isArray(Drupal.contextual.instances),
  () => {
    // Edit mode would count and unlock the links of every earlier page.
    const { instances } = Drupal.contextual;
    keepListWithPage(() => instances);
    instances.push = (...views) =>
      Array.prototype.push.apply(
        instances,
        attempt(() => views.filter(({ $contextual }) => $contextual[0]?.isConnected)) ?? views,
      );
  },
);

// Core sets up remembered links in a timer, and throws if their placeholder is by then
// gone, or filled by an earlier request's answer. Our deferred bundle makes that likelier.
adapt(
  () => Drupal.contextual.ContextualModelView,
  () => {
    Drupal.contextual.ContextualModelView &&= new Proxy(Drupal.contextual.ContextualModelView, {
      construct: (View, args: [JQueryLike], subclass) =>
        args[0][0] ? (Reflect.construct(View, args, subclass) as object) : { $contextual: args[0] },
    });
  },
);
