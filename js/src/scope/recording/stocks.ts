import { root } from '../../support/dom.ts';
import { unwrapped } from './hook.ts';
import type { JQuery } from './jquery-types.ts';

// No hook sees a property being made, so objects are compared with their last stock.

/**
 * Which changes to an object are a page's. Core keeps its own state in its objects, so in those
 * only `methods` count. The server sets the values of the settings, so there only `additions` do.
 */
export type Rule = 'all' | 'methods' | 'additions';

export type Key = string | symbol;
export type Stocks = Map<object, Map<Key, PropertyDescriptor | undefined>>;

export interface Change {
  object: object;
  key: Key;
  /** A built-in has none. */
  rule?: Rule;
  before?: PropertyDescriptor;
  now?: PropertyDescriptor;
}

/** The stocks of the objects that scripts add to, which are a page's, and those of the built-ins. */
export const stocks: { watched: Stocks; builtIn: Stocks } = {
  watched: new Map(),
  builtIn: new Map(),
};

/** The jQuery that outlives pages: that of the first lasting script to bring one. */
export const lastingLibraries: { jQuery?: JQuery } = {};

/** The built-ins that polyfills, monitors and Foundation patch. To take stock of all would delay a first paint. */
const common =
  'Object Function Array String Number BigInt Date RegExp Promise Map Set WeakMap WeakSet Symbol Error Iterator ArrayBuffer DataView Uint8Array JSON Math Reflect URL URLSearchParams Event Node NodeList HTMLCollection Element HTMLElement Document Storage CSSStyleSheet XMLHttpRequest WebSocket MutationObserver Observable Keyboard Touch navigator performance'.split(
    ' ',
  );

export const handlerNames = [...new Set([window, Document.prototype].flatMap(Object.keys))].filter(
  (name) => name.startsWith('on'),
);

/** The names of the other built-ins. They are not read here, since that makes the browser build them. */
export const rareNames = new Set<Key>(Object.getOwnPropertyNames(window));
for (const name of [...Object.keys(window), ...common]) rareNames.delete(name);

function isObject(value: unknown): value is object {
  return Object(value) === value;
}

export function withPrototypes(objects: unknown[]): object[] {
  return objects
    .flatMap((object) => [object, (object as { prototype?: object } | undefined)?.prototype])
    .filter(isObject);
}

const commonBuiltIns = withPrototypes(common.map((name): unknown => Reflect.get(window, name)));

/** Monitors that last wrap these too, so each change to them must be given to its own script. */
export const monitored: object[] = [
  EventTarget.prototype,
  XMLHttpRequest.prototype,
  History.prototype,
  window.history,
  console,
];

function membersOf(object: unknown): unknown[] {
  // A getter is not called: core's deprecated members would warn.
  return Object.values(Object.getOwnPropertyDescriptors(object ?? {})).map(
    ({ value }) => value as unknown,
  );
}

function watchedObjects(): Map<object, Rule> {
  const watched = new Map<object, Rule>();
  const watch = (rule: Rule, objects: unknown[]): void => {
    for (const object of objects) if (isObject(object)) watched.set(object, rule);
  };
  const { Drupal, drupalSettings } = window as { Drupal?: DrupalGlobal; drupalSettings?: object };
  const { jQuery } = lastingLibraries;
  watch('methods', [
    ...monitored,
    ...withPrototypes(membersOf(Drupal)),
    ...membersOf(Drupal?.behaviors),
  ]);
  watch('additions', [drupalSettings, ...membersOf(drupalSettings)]);
  watch('all', [window, document, root, Drupal, Drupal?.behaviors, Drupal?.theme]);
  if (jQuery) {
    const { fn, event, ui, expr, ajaxSettings } = jQuery;
    watch('methods', [event, ui, expr?.pseudos]);
    const data = [window, document, root].map((target) => jQuery.data(target));
    watch('all', [jQuery, fn, event.special, ajaxSettings, ...data]);
  }
  return watched;
}

export function valueOf(descriptor: PropertyDescriptor | undefined): unknown {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- The accessor is only compared.
  return unwrapped(descriptor?.set ?? descriptor?.get ?? descriptor?.value);
}

/** Takes stock of an object, and tells how it differs from the last time, if there was one. */
export function compare(object: object, rule?: Rule): Change[] {
  const kept = rule ? stocks.watched : stocks.builtIn;
  const [last, stock] = [kept.get(object), new Map<Key, PropertyDescriptor | undefined>()];
  const isWindow = object === window;
  for (const key of Reflect.ownKeys(object))
    if (!isWindow || !rareNames.has(key))
      stock.set(key, Object.getOwnPropertyDescriptor(object, key));
  if (isWindow || object === document || object === root)
    for (const key of handlerNames) stock.set(key, { value: Reflect.get(object, key) as unknown });
  kept.set(object, stock);

  const changes: Change[] = [];
  if (!last) return changes;
  stock.forEach((now, key) => {
    const before = last.get(key);
    last.delete(key);
    // The first test spares most properties the unwrapping.
    const isSame =
      before &&
      before.get === now?.get &&
      ((before.value === now?.value && before.set === now?.set) ||
        Object.is(valueOf(before), valueOf(now)));
    if (!isSame) changes.push({ object, key, rule, before, now });
  });
  last.forEach((before, key) => changes.push({ object, key, rule, before }));
  return changes;
}

export function compareWatched(): Change[] {
  return [...watchedObjects()].flatMap((entry) => compare(...entry));
}

export function compareBuiltIns(): Change[] {
  return commonBuiltIns.flatMap((object) => compare(object));
}
