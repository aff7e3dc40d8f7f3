import { onBehalfOfCaller, onTheirOwnBehalf } from './caller.ts';
import { foreignWrappers } from './watched-objects.ts';

type Method = (...args: unknown[]) => unknown;

/** Stands in for a function. `call` calls it, with the same arguments unless it is given others. */
type Handler = (call: (args?: unknown[]) => unknown, args: unknown[], self: unknown) => unknown;

/** Besides the prototypes that we hook, consent managers wrap these on the objects themselves. */
const hooked: [holder: object, name: string][] = [
  [window, 'addEventListener'],
  [document, 'addEventListener'],
  [document, 'createElement'],
];
const ours = new WeakSet<object>();

/** As hook(), for a handler that does not ask who calls. A proxy keeps the function's name and looks. */
export function install(holder: object, name: string, handle: Handler): void {
  const method: unknown = Reflect.get(holder, name);
  if (typeof method !== 'function') return;
  const proxy = new Proxy(method as Method, {
    apply: (target, self, args: unknown[]) =>
      handle((given = args) => Reflect.apply(target, self, given), args, self),
    construct: (target, args: unknown[], subclass) =>
      handle(
        (given = args) => Reflect.construct(target, given, subclass),
        args,
        undefined,
      ) as object,
  });
  ours.add(proxy);
  Reflect.set(holder, name, proxy);
}

/** Another script's wrapper would pass for the caller of every call, so it is wrapped in turn. */
function stayOutermost(holder: object, name: string): void {
  const foreign: unknown = Object.hasOwn(holder, name) && Reflect.get(holder, name);
  if (typeof foreign !== 'function' || ours.has(foreign)) return;
  install(holder, name, (call) => onBehalfOfCaller(call));
  foreignWrappers.set(Reflect.get(holder, name) as object, foreign);
}

export function wrapForeignWrappers(): void {
  for (const entry of hooked) stayOutermost(...entry);
}

/** Sends the calls of a function or constructor through a handler, if the browser has it. */
export function hook(holder: object, name: string, handle: Handler): void {
  hooked.push([holder, name]);
  install(holder, name, (call, args, self) => {
    stayOutermost(holder, name);
    if (self === document || self === window) stayOutermost(self as object, name);
    return handle((given) => onTheirOwnBehalf(() => call(given)), args, self);
  });
}

/** Calls back before each use of some of one object's members: a read, a write or a call. */
export function noticeUse(
  object: object,
  names: string[],
  notice: (isAssignment: boolean) => void,
): void {
  const prototype = Object.getPrototypeOf(object) as object;
  for (const name of names) {
    Object.defineProperty(object, name, {
      configurable: true,
      get(): unknown {
        notice(false);
        return Reflect.get(prototype, name, object);
      },
      set(value: unknown) {
        notice(true);
        if (typeof value === 'function')
          Object.defineProperty(object, name, { value, configurable: true, writable: true });
        else Reflect.set(prototype, name, value, object);
      },
    });
  }
}
