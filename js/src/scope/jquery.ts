import { findScope, playedType } from '../support/page-scope.ts';
import { ourEventType } from '../support/script-tag.ts';
import { framesOfRareCall, imposedOwner, imposeOwner, principal } from './caller.ts';
import { hook } from './hook.ts';
import { findNewJQuery, type JQuery, lastingJQuery } from './lasting-jquery.ts';
import { outlivesPage, playedFor } from './listeners.ts';
import { departed, lasting, type Owner, type Undo } from './owners.ts';
import { promoteListener } from './promotion.ts';

// What page scripts do through a lasting jQuery. A copy of jQuery that is a page script itself
// needs none of this.

/** An owner's handlers are marked with a namespace, since one function may serve several owners. */
const handlers = new Map<
  Owner,
  { namespace: string; targets: Set<unknown>; played: Set<string> }
>();
let namespaces = 0;

/** The elements with animations in their queues, whose callbacks may start further ones. */
const animated = new Map<unknown, Owner>();

function hookHandlers(jQuery: JQuery): void {
  hook(jQuery.event, 'add', (call, [target, types, handler, ...rest]) => {
    if (!outlivesPage(target) || typeof types !== 'string') return call();
    const owner =
      imposedOwner() ??
      principal(handler, /load|ready/i.test(types) ? framesOfRareCall() : undefined);
    if (owner === departed) return undefined;
    const names = types.match(/(?<!\S)[^\s.]+/g) ?? [];
    const played = names.filter((type) => playedFor(owner, target, type));
    const holder = played[0] ? (playedFor(owner, target, played[0]) ?? owner) : owner;
    // jQuery has one native listener for all handlers of a type, and removes it with the last.
    if (holder.lasts || (ourEventType.test(types) && promoteListener(owner)))
      return imposeOwner(lasting, call);

    const own = handlers.get(holder) ?? {
      namespace: `refreshlessPage${++namespaces}`,
      targets: new Set(),
      played: new Set(),
    };
    handlers.set(holder, own);
    own.targets.add(target);
    for (const type of played) {
      if (own.played.has(type)) continue;
      own.played.add(type);
      imposeOwner(holder, () => {
        (target as EventTarget).addEventListener(playedType(type), (event) => {
          const rnamespace = new RegExp(`\\b${own.namespace}\\b`);
          jQuery.event.dispatch.call(
            target,
            Object.assign(jQuery.event.fix(event), { rnamespace }),
          );
        });
      });
    }
    const marked = types.replace(/\S+/g, `$&.${own.namespace}`);
    return imposeOwner(lasting, () => call([target, marked, handler, ...rest]));
  });
}

function hookReady(jQuery: JQuery): void {
  hook(jQuery.fn, 'ready', (call, [callback], self) => {
    const owner = principal(callback);
    if (owner.lasts || typeof callback !== 'function') return call();
    owner.waits = true;
    const start = (): void => {
      if (owner.lasts || !owner.controller.signal.aborted) callback.call(document, jQuery);
    };
    if (!findScope()?.awaitsReady) return call([start]);
    imposeOwner(owner, () => {
      document.addEventListener(playedType('ready'), start);
    });
    return self;
  });
}

/** jQuery cannot forget a prefilter, so that of a page script is switched off. */
function hookPrefilters(jQuery: JQuery): void {
  hook(jQuery, 'ajaxPrefilter', (call, args) => {
    const owner = principal(args.at(-1));
    if (owner.lasts) return call();
    let filter = args.at(-1) as ((...given: unknown[]) => unknown) | undefined;
    imposeOwner(lasting, () => {
      owner.controller.signal.addEventListener('abort', () => (filter = undefined));
    });
    return call([...args.splice(0).slice(0, -1), (...given: unknown[]) => filter?.(...given)]);
  });
}

/** Hooks jQuery, if the lasting script that has just run was the first to bring one. */
export function hookJQuery(): void {
  const jQuery = findNewJQuery();
  if (!jQuery) return;
  hookHandlers(jQuery);
  hookReady(jQuery);
  hookPrefilters(jQuery);
  hook(jQuery.fn, 'queue', (call, _, self) => {
    const owner = principal();
    if (!owner.lasts)
      for (const element of Array.from(self as unknown[])) animated.set(element, owner);
    return call();
  });
}

export function trackJQuery(): Undo {
  return () => {
    const jQuery = lastingJQuery();
    for (const [{ lasts }, { namespace, targets }] of handlers) {
      if (!lasts) for (const target of targets) jQuery?.event.remove(target, `.${namespace}`);
    }
    for (const [element, { lasts }] of animated) if (!lasts) jQuery?.(element).stop?.(true);
    handlers.clear();
    animated.clear();
  };
}
