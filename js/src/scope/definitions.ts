import { caller } from './caller.ts';
import { install } from './hook.ts';
import { isWatched } from './properties.ts';

// `Object.defineProperty()` makes a property for good unless told otherwise. It could then not be
// taken back, and the script's next run would throw.

/** The browser's objects that scripts extend. */
const shared = new Set<unknown>([
  window,
  document,
  navigator,
  ...[Object, Function, Array, String, Number, Date, Node, NodeList, Element, HTMLElement].flatMap(
    (type) => [type, type.prototype],
  ),
]);

export function keepDefinitionsOpen(): void {
  install(Object, 'defineProperty', (call, args) => {
    const [object, name, descriptor] = args as [object, PropertyKey, PropertyDescriptor?];
    // Bundles call this for each of their exports, so the stack is read last.
    return (shared.has(object) || isWatched(object)) &&
      descriptor &&
      !descriptor.configurable &&
      Object.getOwnPropertyDescriptor(object, name)?.configurable !== false &&
      !caller().lasts
      ? call([object, name, { __proto__: descriptor, configurable: true }])
      : call();
  });
}
