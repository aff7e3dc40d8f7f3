import { findScope, playedType } from '../support/page-scope.ts';
import { ourEventType } from '../support/script-tag.ts';
import { framesOfRareCall, imposedOwner, imposeOwner, principal } from './caller.ts';
import { hook } from './hook.ts';
import { hookAnimations, pauseAnimations } from './jquery-animations.ts';
import { findNewJQuery, type JQuery, lastingJQuery } from './lasting-jquery.ts';
import { outlivesPage, playedFor } from './listeners.ts';
import {
  departed,
  isAsleep,
  lasting,
  type Owner,
  type Redo,
  redoAll,
  type Undo,
} from './owners.ts';
import { promoteListener } from './promotion.ts';

// What page scripts do through a lasting jQuery. A copy of jQuery that is a page script itself
// needs none of this.

/** An owner's handlers are marked with a namespace, since one function may serve several owners. */
const handlers = new Map<
  Owner,
  { namespace: string; targets: Set<unknown>; played: Set<string> }
>();
let namespaces = 0;

/** jQuery cannot forget a prefilter, so it is given one that calls the page script's, if any. */
const prefilters = new Map<{ filter?: (...given: unknown[]) => unknown }, Owner>();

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
      if (owner.lasts || !isAsleep(owner)) callback.call(document, jQuery);
    };
    if (!findScope()?.awaitsReady) return call([start]);
    imposeOwner(owner, () => {
      document.addEventListener(playedType('ready'), start);
    });
    return self;
  });
}

function hookPrefilters(jQuery: JQuery): void {
  hook(jQuery, 'ajaxPrefilter', (call, args) => {
    const owner = principal(args.at(-1));
    if (owner.lasts) return call();
    const slot = { filter: args.pop() as (...given: unknown[]) => unknown };
    prefilters.set(slot, owner);
    return call([...args, /*#__NOINLINE__*/ passOnTo(slot)]);
  });
}

/** Inlined, the function would hold the owner, and so its page. */
function passOnTo(slot: { filter?: (...given: unknown[]) => unknown }): unknown {
  return (...given: unknown[]) => slot.filter?.(...given);
}

/** Hooks jQuery, if the lasting script that has just run was the first to bring one. */
export function hookJQuery(): void {
  const jQuery = findNewJQuery();
  if (!jQuery) return;
  hookHandlers(jQuery);
  hookReady(jQuery);
  hookPrefilters(jQuery);
  hookAnimations(jQuery);
}

function removeHandlers(jQuery: JQuery, target: unknown, namespace: string): Redo {
  const removed = Object.values(jQuery._data(target, 'events') ?? {})
    .flat()
    .filter((one) => one.namespace.split('.').includes(namespace));
  jQuery.event.remove(target, `.${namespace}`);
  return () => {
    imposeOwner(lasting, () => {
      for (const one of removed)
        jQuery.event.add(
          target,
          `${one.origType}.${one.namespace}`,
          one.handler,
          one.data,
          one.selector,
        );
    });
  };
}

export function trackJQuery(): Undo {
  return () => {
    const jQuery = lastingJQuery();
    const redos: Redo[] = [];
    for (const [owner, own] of handlers) {
      if (owner.lasts || !jQuery) continue;
      for (const target of own.targets) redos.push(removeHandlers(jQuery, target, own.namespace));
      redos.push(() => handlers.set(owner, own));
    }
    for (const [slot, owner] of prefilters) {
      if (owner.lasts) continue;
      const { filter } = slot;
      slot.filter = undefined;
      redos.push(() => prefilters.set(Object.assign(slot, { filter }), owner));
    }
    handlers.clear();
    prefilters.clear();
    return redoAll([...redos, pauseAnimations()]);
  };
}
