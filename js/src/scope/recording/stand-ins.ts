import { lastingTag } from '../../support/script-tag.ts';
import { install } from './hook.ts';
import { runningScript, tell } from './journal.ts';

// A document takes one class for each name, but a page script brings a new one with each run. So
// the browser gets a stand-in, which builds its elements with the class of the page now shown.

export type Callbacks = Partial<Record<string, (...args: unknown[]) => void>>;
export type Definition = CustomElementConstructor & { observedAttributes?: string[] };

export interface Slot {
  standIn: Definition;
  definition?: Definition;
  /** The element that the next `super()` is to give, in place of a new one. */
  upgrading?: HTMLElement;
}

const { HTMLElement, customElements } = window;

export const slots = new Map<unknown, Slot>();
const slotsByClass = new WeakMap<object, Slot>();

/** Takes HTMLElement's place above a page's class, since that refuses a class it does not know. */
function Base(): object {
  const target = new.target as unknown as Definition;
  const slot: Partial<Slot> = slotsByClass.get(target) ?? {};
  const element: unknown =
    slot.upgrading ?? Reflect.construct(HTMLElement, [], slot.standIn ?? target);
  slot.upgrading = undefined;
  return Object.setPrototypeOf(element, target.prototype as object) as object;
}
Object.setPrototypeOf(Base, HTMLElement);

/** Puts Base above a class. One that is compiled to ES5 calls HTMLElement itself, and will not do. */
function rebase(definition: unknown): boolean {
  if (typeof definition !== 'function') return false;
  const parent: unknown = Object.getPrototypeOf(definition);
  if (parent !== HTMLElement) return parent === Base || rebase(parent);
  return (
    Function.prototype.toString.call(definition).startsWith('class') &&
    Reflect.setPrototypeOf(definition, Base)
  );
}

export function canStandIn(definition: unknown, options: unknown): definition is Definition {
  return !options && !('formAssociated' in (definition as object)) && rebase(definition);
}

export function fill(slot: Slot, definition: Definition): void {
  slotsByClass.set((slot.definition = definition), slot);
}

function newSlot(observedAttributes: string[]): Slot {
  function StandIn(): unknown {
    return slot.definition ? new slot.definition() : Reflect.construct(HTMLElement, [], StandIn);
  }
  const standIn = Object.assign(StandIn, { observedAttributes }) as unknown as Definition;
  const slot: Slot = { standIn };
  const prototype = Object.setPrototypeOf(standIn.prototype, HTMLElement.prototype) as Callbacks;
  for (const event of ['connected', 'disconnected', 'adopted', 'attributeChanged']) {
    const name = `${event}Callback`;
    prototype[name] = function (this: Callbacks, ...args): void {
      // An element that is not built yet has the stand-in's own callbacks.
      const call = (): unknown => this[name] !== prototype[name] && this[name]?.(...args);
      tell('elementCallback', [slot, event], call, this);
    };
  }
  return slot;
}

export function installStandIns(): void {
  const registry = CustomElementRegistry.prototype;
  const classOf = (name: unknown, known: unknown): unknown => {
    const slot = slots.get(name);
    return slot && slot.standIn === known ? slot.definition : known;
  };

  install(registry, 'define', (call, [name, definition, options], self) => {
    const isForGood =
      self !== customElements || slots.has(name) || runningScript()?.matches(lastingTag);
    if (isForGood || !canStandIn(definition, options)) return call();
    // Inlined, the stand-in would hold this call's arguments, and so its page.
    const slot = /*#__NOINLINE__*/ newSlot([...(definition.observedAttributes ?? [])]);
    fill(slot, definition);
    // The slot is known first, since the browser builds the page's elements as it defines the name.
    slots.set(name, slot);
    return call([name, slot.standIn]);
  });
  install(registry, 'get', (call, [name]) => classOf(name, call()));
  install(registry, 'whenDefined', (call, [name]) =>
    (call() as Promise<Definition>).then(
      (known) => classOf(name, known) ?? tell('whenDefined', [slots.get(name)]),
    ),
  );
}
