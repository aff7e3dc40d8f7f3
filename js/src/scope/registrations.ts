import { root } from '../support/dom.ts';
import { isAsleep, type Owner, redoAll, type Undo } from './owners.ts';

// The listeners that are in place. No browser tells them, but a page that wakes needs its own
// again, and census.ts counts them.

export interface Registration {
  type: string;
  listener: unknown;
  options: AddEventListenerOptions;
  /** Set for a listener that ends with a page. */
  owner?: Owner;
}

const { AbortSignal } = window;
// eslint-disable-next-line @typescript-eslint/unbound-method -- It is called with a target.
const { addEventListener: addNatively } = EventTarget.prototype;

const registrations = new WeakMap<object, Registration[]>();

/** The targets of the page's listeners. Held weakly, since each request may be one. */
let targets: WeakRef<object>[] = [];
let known = new WeakSet<object>();

export function hasListened(target: object): boolean {
  return registrations.has(target);
}

export function inPlace(target: object): Registration[] {
  return registrations.get(target)?.filter(({ options }) => !options.signal?.aborted) ?? [];
}

function optionsOf(given: unknown): AddEventListenerOptions {
  if (!given || typeof given !== 'object') return { capture: !!given };
  const { capture, once, passive, signal } = given as AddEventListenerOptions;
  return { capture: !!capture, once, passive, signal };
}

export function withSignal(options: unknown, { controller: { signal } }: Owner): object {
  if (!options || typeof options !== 'object') return { capture: !!options, signal };
  const given = (options as AddEventListenerOptions).signal;
  // The options are inherited, not copied: tests for `passive` wait for their getter to be called.
  return Object.create(options, {
    signal: { value: given ? AbortSignal.any([given, signal]) : signal },
  }) as object;
}

/** Finds the registration that a browser takes for the same listener. */
function sameAs(
  type: string,
  listener: unknown,
  capture?: boolean,
): (one: Registration) => boolean {
  return (one) => one.listener === listener && one.type === type && one.options.capture === capture;
}

export function noteRemoved(target: object, type: string, listener: unknown, given: unknown): void {
  if (!registrations.has(target)) return;
  const isRemoved = sameAs(type, listener, optionsOf(given).capture);
  registrations.set(
    target,
    inPlace(target).filter((one) => !isRemoved(one)),
  );
}

/** Call it before the listener is added. One for a single event counts only if it has an owner. */
export function noteAdded(
  target: object,
  type: string,
  listener: unknown,
  given: unknown,
  owner?: Owner,
): void {
  const options = optionsOf(given);
  const { capture, once } = options;
  if (!listener || (owner ? isAsleep(owner) : once)) return;
  const present = inPlace(target);
  if (present.some(sameAs(type, listener, capture))) return;
  registrations.set(target, [...present, { type, listener, options, owner }]);
  if (!owner) return;

  if (!known.has(target)) targets.push(new WeakRef(target));
  known.add(target);
  if (!once) return;
  const forget = (): void => {
    noteRemoved(target, type, listener, capture);
  };
  addNatively.call(target, type, forget, withSignal({ ...options, passive: true }, owner));
}

/** The listeners themselves end by their owner's signal. This also forgets those of other signals. */
export const undoRegistrations: Undo = () => {
  const ending = new Set([
    window,
    document,
    root,
    ...targets.flatMap((held) => held.deref() ?? []),
  ]);
  targets = [];
  known = new WeakSet();
  return redoAll(
    [...ending].flatMap((target) => {
      const present = inPlace(target);
      const pages = present.filter(({ owner }) => owner && !owner.lasts);
      registrations.set(
        target,
        present.filter((one) => !pages.includes(one)),
      );
      return pages.map(({ type, listener, options, owner }) => () => {
        if (!owner) return;
        noteAdded(target, type, listener, options, owner);
        addNatively.call(target, type, listener as EventListener, withSignal(options, owner));
      });
    }),
  );
};
