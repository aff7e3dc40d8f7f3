import { install } from './hook.ts';
import { stocks } from './stocks.ts';

/**
 * `Object.defineProperty()` makes a property for good unless told otherwise. It could then not be
 * taken back, and the script's next run would throw.
 */
export function keepDefinitionsOpen(): void {
  install(Object, 'defineProperty', (call, args) => {
    const [object, name, descriptor] = args as [object, PropertyKey, PropertyDescriptor?];
    return (stocks.builtIn.has(object) || stocks.watched.has(object)) &&
      descriptor &&
      Object.getOwnPropertyDescriptor(object, name)?.configurable !== false
      ? call([object, name, { __proto__: descriptor, configurable: true }])
      : call();
  });
}
