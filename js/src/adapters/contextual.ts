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

/**
 * After each set of links, core measures whether the first two in the outermost region overlap,
 * which forces a layout. A later set cannot change the answer, so core is told of no region.
 */
function spareMeasuring($links: JQueryLike): void {
  const region = $links.parents('.contextual-region').eq(-1)[0];
  const [first, second] = region?.getElementsByClassName('contextual') ?? [];
  if (!second || [first, second].includes($links[0])) return;
  const restore = (): boolean => Reflect.deleteProperty($links, 'parents');
  $links.parents = () => (restore(), jQuery([]));
  queueMicrotask(restore);
}

// Core sets up remembered links in a timer, and throws if their placeholder is by then
// gone, or filled by an earlier request's answer. Our deferred bundle makes that likelier.
adapt(
  () => Drupal.contextual.ContextualModelView,
  () => {
    Drupal.contextual.ContextualModelView &&= new Proxy(Drupal.contextual.ContextualModelView, {
      construct(View, args: [JQueryLike], subclass) {
        const [$links] = args;
        if (!$links[0]) return { $contextual: $links };
        const view = Reflect.construct(View, args, subclass) as object;
        attempt(() => {
          spareMeasuring($links);
        });
        return view;
      },
    });
  },
);
