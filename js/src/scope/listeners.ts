import { root } from '../support/dom.ts';
import { findScope, playedType } from '../support/page-scope.ts';
import { ourEventType } from '../support/script-tag.ts';
import { caller, framesOfRareCall, imposedOwner, imposeOwner, isSitesFrame } from './caller.ts';
import { hook } from './hook.ts';
import { findWrapper, keepingItsChanges } from './lasting-callbacks.ts';
import { arriving, type Owner, pageNumber, pageOwner } from './owners.ts';
import { isUnmarkedKeptElement, promoteListener } from './promotion.ts';
import { noteAdded, noteRemoved, withSignal } from './registrations.ts';
import { ownerOfMadeSnippet } from './repeats.ts';

// A page's listeners are added with their owner's signal, which ends them.

/** Taken at the start, since sites use such names for classes of their own. */
const { AbortSignal, Node } = window;

/** Listeners on the elements inside the body go with it, unless those are kept. */
export function outlivesPage(target: unknown): boolean {
  return (
    !(target instanceof Node) ||
    [document, root, document.head, document.body].includes(target as HTMLElement) ||
    isUnmarkedKeptElement(target)
  );
}

/** Whether an event tells that a document is loading. On `document`, `load` is that of an image. */
export function isLoadingEvent(target: unknown, type: string): boolean {
  return target === window
    ? type === 'DOMContentLoaded' || type === 'load'
    : target === document && (type === 'DOMContentLoaded' || type === 'readystatechange');
}

/** The owner under which a listener is to hear an event that the engine plays, if it is to. */
export function playedFor(owner: Owner, target: unknown, type: string): Owner | undefined {
  if (isLoadingEvent(target, type)) {
    owner.waits = true;
    // The first page has the browser's own events.
    if (!pageNumber()) return undefined;
    return owner === arriving ? pageOwner() : owner.lasts ? undefined : owner;
  }
  const isPlayed =
    type === 'visibilitychange'
      ? target === window || target === document
      : target === window && /^page(?:show|hide)$/.test(type);
  if (!isPlayed || owner.lasts) return undefined;
  const scope = findScope();
  if (scope && type !== 'pageshow') scope.awaitsEnd = true;
  return owner;
}

export function trackListeners(): void {
  hook(EventTarget.prototype, 'addEventListener', (call, [name, listener, options], self) => {
    const target = self ?? window;
    // A signal fires once, and the engine listens to many.
    if (target instanceof AbortSignal) return call();
    const type = String(name);
    const add = (as: string, owner?: Owner): unknown => {
      noteAdded(target, as, listener, options, owner);
      return owner ? call([as, listener, withSignal(options, owner)]) : call();
    };
    if (!outlivesPage(target)) return add(type);
    const isOurs = ourEventType.test(type);
    const frames = isOurs || isLoadingEvent(target, type) ? framesOfRareCall() : undefined;
    const owner = imposedOwner() ?? caller(listener, frames);
    if (isOurs && promoteListener(owner)) {
      const snippet = ownerOfMadeSnippet();
      return call([
        type,
        frames?.some(isSitesFrame) ? keepingItsChanges(listener) : listener,
        snippet ? withSignal(options, snippet) : options,
      ]);
    }

    const hearer = playedFor(owner, target, type);
    if (hearer) add(playedType(type), hearer);
    // The first page's `load` can come late, and is not for the pages after it.
    if (hearer && isLoadingEvent(target, type)) return undefined;
    return add(type, owner.lasts ? undefined : owner);
  });

  hook(EventTarget.prototype, 'removeEventListener', (call, [type, listener, options], self) => {
    const target = self ?? window;
    noteRemoved(target, String(type), listener, options);
    if (target === window || target === document) {
      noteRemoved(target, playedType(String(type)), listener, options);
      call([playedType(String(type)), listener, options]);
    }
    const wrapper = findWrapper(listener);
    if (wrapper) call([type, wrapper, options]);
    return call();
  });

  hook(MediaQueryList.prototype, 'addListener', (call, [listener], self) => {
    const owner = imposedOwner() ?? caller(listener);
    if (owner.lasts) return call();
    imposeOwner(owner, () => {
      (self as EventTarget).addEventListener('change', listener as EventListener);
    });
    return undefined;
  });
  hook(MediaQueryList.prototype, 'removeListener', (call, [listener], self) => {
    noteRemoved(self as object, 'change', listener, false);
    return call();
  });
}
