import { caller } from './caller.ts';
import { hook } from './hook.ts';
import { type Owner, redoAll, type Undo } from './owners.ts';

// A document takes one class for each name, but a page script brings a new one with each run. So
// the browser gets a stand-in, which builds its elements with the class of the page now shown.

type Callbacks = Partial<Record<string, (...args: unknown[]) => void>>;
type Definition = CustomElementConstructor & { observedAttributes?: string[] };

interface Slot {
  standIn: Definition;
  current?: { definition: Definition; owner: Owner };
  /** The elements that have come into the page ahead of their class. */
  early: Set<HTMLElement>;
  /** Resolves the promises of `whenDefined()`. */
  waiting: ((definition: Definition) => void)[];
}

const { HTMLElement, customElements } = window;
const slots = new Map<string, Slot>();
const standIns = new WeakMap<object, Definition>();

/** From the end of one page to the start of the next, while their bodies change places. */
let isBetweenPages = false;

export function beginCustomElements(): void {
  isBetweenPages = false;
}

/** The element that the next `super()` is to give, in place of a new one. */
let upgrading: HTMLElement | undefined;

/** Takes HTMLElement's place above a page's class, since that refuses a class it does not know. */
function Base(): object {
  const target = new.target as unknown as Definition;
  const element: unknown =
    upgrading ?? Reflect.construct(HTMLElement, [], standIns.get(target) ?? target);
  upgrading = undefined;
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

/** Does what a browser does to an element that came before its class. */
function upgrade(element: HTMLElement, definition: Definition): void {
  const attributes = [...element.attributes].map(({ name, value }) => [name, null, value, null]);
  try {
    upgrading = element;
    const made = new definition() as unknown as Callbacks;
    for (const change of attributes)
      if (definition.observedAttributes?.includes(change[0] ?? ''))
        made.attributeChangedCallback?.(...change);
    if (element.isConnected) made.connectedCallback?.();
  } catch (error) {
    reportError(error);
  }
  upgrading = undefined;
}

function newSlot(observedAttributes: string[]): Slot {
  function StandIn(): unknown {
    return slot.current
      ? new slot.current.definition()
      : Reflect.construct(HTMLElement, [], StandIn);
  }
  const standIn = Object.assign(StandIn, { observedAttributes }) as unknown as Definition;
  const slot: Slot = { standIn, early: new Set(), waiting: [] };
  const prototype = Object.setPrototypeOf(standIn.prototype, HTMLElement.prototype) as Callbacks;
  for (const event of ['connected', 'disconnected', 'adopted', 'attributeChanged']) {
    const name = `${event}Callback`;
    prototype[name] = function (this: HTMLElement, ...args): void {
      if (Object.getPrototypeOf(this) !== prototype) {
        // In a browser, an element does not hear that its page is left or returned to.
        if (slot.current ?? !isBetweenPages) (this as unknown as Callbacks)[name]?.(...args);
      } else if (event === 'disconnected') slot.early.delete(this);
      else if (event === 'connected' && slot.current) upgrade(this, slot.current.definition);
      else if (event === 'connected') slot.early.add(this);
    };
  }
  return slot;
}

/** The slot is known first, since the browser builds the page's elements as it defines the name. */
function register(name: string, slot: Slot, define: () => void): void {
  slots.set(name, slot);
  try {
    define();
  } catch (error) {
    slots.delete(name);
    throw error;
  }
}

/** `onLastUse` hears of a page script's definition that no later page can replace. */
export function trackCustomElements(onLastUse: (file: string) => void): Undo {
  const registry = CustomElementRegistry.prototype;
  const slotOf = (self: unknown, name: unknown): Slot | undefined =>
    self === customElements ? slots.get(String(name)) : undefined;

  hook(registry, 'define', (call, [name, value, options], self) => {
    const [definition, owner, earlier] = [value as Definition, caller(), slotOf(self, name)];
    if (self !== customElements || (earlier ? earlier.current : owner.lasts)) return call();
    const observed = [...(definition.observedAttributes ?? [])];
    const isPlain = !options && !('formAssociated' in definition);
    const fits = !earlier || String(earlier.standIn.observedAttributes) === String(observed);
    if (!isPlain || !fits || !rebase(definition)) {
      onLastUse(owner.file);
      // The kind of error by which scripts/page-scripts.ts knows a name that is declared twice.
      if (earlier) throw new SyntaxError(`An earlier page has defined <${String(name)}>.`);
      return call();
    }

    // Inlined, the stand-in would hold this call's arguments, and so its page.
    const slot = earlier ?? /*#__NOINLINE__*/ newSlot(observed);
    slot.current = { definition, owner };
    standIns.set(definition, slot.standIn);
    if (!earlier) register(String(name), slot, () => call([name, slot.standIn]));
    for (const element of slot.early) {
      slot.early.delete(element);
      upgrade(element, definition);
    }
    for (const resolve of slot.waiting.splice(0)) resolve(definition);
    return undefined;
  });

  hook(registry, 'get', (call, [name], self) => {
    const slot = slotOf(self, name);
    return slot ? slot.current?.definition : call();
  });

  hook(registry, 'whenDefined', (call, [name], self) =>
    (call() as Promise<Definition>).then((known) => {
      const slot = slotOf(self, name);
      if (!slot) return known;
      return slot.current?.definition ?? new Promise((resolve) => slot.waiting.push(resolve));
    }),
  );

  return () => {
    isBetweenPages = true;
    return redoAll(
      [...slots.values()].map((slot) => {
        const { current, waiting } = slot;
        if (!current?.owner.lasts) slot.current = undefined;
        slot.waiting = [];
        return () => {
          slot.current ??= current;
          slot.waiting = waiting;
        };
      }),
    );
  };
}
