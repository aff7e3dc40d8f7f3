import { pinned, type Proceed, takeTrace, tell, trampoline } from './journal.ts';

export type Method = (...args: unknown[]) => unknown;

/** Stands in for a function. A trace that is given to `call` is pinned while it runs. */
export type Interceptor = (
  call: (args?: unknown[], trace?: Error) => unknown,
  args: unknown[],
  self: unknown,
) => unknown;

/** Besides the prototypes that we hook, consent managers wrap these on the objects themselves. */
const hooked: [holder: object, name: string][] = [
  [window, 'addEventListener'],
  [document, 'addEventListener'],
  [document, 'createElement'],
];

/** What each of our wrappers wraps. */
export const wrapped = new WeakMap<object, unknown>();

/** A value without our wrappers, which are nobody's change. */
export function unwrapped(value: unknown): unknown {
  return wrapped.has(value as object) ? unwrapped(wrapped.get(value as object)) : value;
}

/** Intercepts a method, constructor or setter, if there is one. A proxy keeps its name and looks. */
export function install(holder: object, name: string, handle: Interceptor): void {
  const descriptor = Object.getOwnPropertyDescriptor(holder, name);
  const part = descriptor?.set ? 'set' : 'value';
  const method = (descriptor as Record<string, unknown> | undefined)?.[part];
  if (typeof method !== 'function') return;
  const trap = (args: unknown[], self: unknown, make: (args: unknown[]) => unknown): unknown =>
    handle(
      (given = args, trace) => trampoline.refreshlessCallBack(() => make(given), trace),
      args,
      self,
    );
  const proxy = new Proxy(method as Method, {
    apply: (target, self, args: unknown[]) =>
      trap(args, self, (given) => Reflect.apply(target, self, given)),
    construct: (target, args: unknown[], subclass) =>
      trap(args, undefined, (given) => Reflect.construct(target, given, subclass)) as object,
  });
  wrapped.set(proxy, method);
  Reflect.defineProperty(holder, name, { [part]: proxy });
}

/** Another script's wrapper would pass for the caller of every call, so it is wrapped in turn. */
function stayOutermost(holder: object, name: string): void {
  const foreign: unknown = Object.getOwnPropertyDescriptor(holder, name)?.value;
  if (foreign && !wrapped.has(foreign))
    install(holder, name, (call, args) => call(args, pinned ?? takeTrace()));
}

export function wrapForeignWrappers(): void {
  for (const entry of hooked) stayOutermost(...entry);
}

/** While it is set, the name and the object of each hooked call are added to it. */
export const tally: { calls?: [name: string, self: unknown][] } = {};

/** Decides what is told of a call. `pass` tells of it and makes it, and `call` only makes it. */
export type Screen = (pass: Proceed, args: unknown[], self: unknown, call: Proceed) => unknown;

/** Tells of the calls of a function, under a name. */
export function hook(holder: object, key: string, name = key, screen?: Screen): void {
  hooked.push([holder, key]);
  install(holder, key, (call, args, self) => {
    stayOutermost(holder, key);
    if (self === document || self === window) stayOutermost(self as object, key);
    const pass: Proceed = (told = args) => tell(name, told, (given = told) => call(given), self);
    tally.calls?.push([name, self]);
    return screen ? screen(pass, args, self, call) : pass();
  });
}

/** Calls back before each use of some of one object's members: a read, a write or a call. */
export function noticeUse(object: object, names: string, notice: () => unknown): void {
  const prototype = Object.getPrototypeOf(object) as object;
  for (const name of names.split(' ')) {
    Object.defineProperty(object, name, {
      configurable: true,
      get(): unknown {
        notice();
        return Reflect.get(prototype, name, object);
      },
      set(value: unknown) {
        notice();
        if (typeof value === 'function')
          Object.defineProperty(object, name, { value, configurable: true, writable: true });
        else Reflect.set(prototype, name, value, object);
      },
    });
  }
}
