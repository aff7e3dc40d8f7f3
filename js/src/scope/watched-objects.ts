import { root } from '../support/dom.ts';
import { lastingJQuery } from './lasting-jquery.ts';

// The objects that outlive a page, and that scripts are known to add to or patch.

/**
 * Which changes to an object are a page's. Core keeps its own state in its objects, so in those
 * only `methods` count. The server sets the values of the settings, so there only `additions` do.
 */
export type Rule = 'all' | 'methods' | 'additions';

export type Properties = Map<string, PropertyDescriptor | undefined>;

const handlerNames = Object.keys(window).filter((name) => name.startsWith('on'));

/** The window's classes, since reading one makes the browser build it, and its handlers. */
const unread = new Set(Object.getOwnPropertyNames(window));
for (const name of Object.keys(window)) if (!name.startsWith('on')) unread.delete(name);
// Monitors wrap these.
for (const name of ['Promise', 'XMLHttpRequest', 'WebSocket', 'MutationObserver'])
  unread.delete(name);

const builtIns = [
  EventTarget.prototype,
  Node.prototype,
  XMLHttpRequest.prototype,
  History.prototype,
  window.history,
  console,
];

/** These prototypes have hundreds of members, of which scripts wrap a few. */
const fewMembers = new Map<object, string[]>([
  [Document.prototype, ['createElement', 'cookie']],
  [Element.prototype, ['setAttribute', 'append', 'attachShadow']],
]);

function isObject(value: unknown): value is object {
  return Object(value) === value;
}

function membersOf(object: unknown): object[] {
  // A getter is not called: core's deprecated members would warn.
  return Object.values(Object.getOwnPropertyDescriptors(object ?? {}))
    .map(({ value }) => value as unknown)
    .filter(isObject);
}

export function watchedObjects(): Map<object, Rule> {
  const watched = new Map<object, Rule>();
  const watch = (rule: Rule, objects: unknown[]): void => {
    for (const object of objects) if (isObject(object)) watched.set(object, rule);
  };
  const { Drupal, drupalSettings } = window as { Drupal?: DrupalGlobal; drupalSettings?: object };
  const members = membersOf(Drupal);
  watch('methods', [
    ...builtIns,
    ...fewMembers.keys(),
    ...members,
    ...members.map((member) => (member as { prototype?: object }).prototype),
    ...membersOf(Drupal?.behaviors),
  ]);
  watch('additions', [drupalSettings, ...membersOf(drupalSettings)]);
  watch('all', [window, document, root, Drupal, Drupal?.behaviors, Drupal?.theme]);

  const jQuery = lastingJQuery();
  if (jQuery) {
    const { ui, expr, ajaxSettings } = jQuery as {
      ui?: object;
      expr?: { pseudos?: object };
      ajaxSettings?: object;
    };
    watch('methods', [jQuery.event, ui, expr?.pseudos]);
    watch('all', [jQuery, jQuery.fn, jQuery.event.special, ajaxSettings]);
    watch(
      'all',
      [window, document, root].map((target) => jQuery.data(target)),
    );
  }
  return watched;
}

export function isHandler(object: object, name: string): boolean {
  return (object === window || object === document) && handlerNames.includes(name);
}

/** jQuery keeps its listeners under its expando, which it deletes and makes anew as it likes. */
export function isBookkeeping(name: string): boolean {
  const expando = lastingJQuery()?.expando;
  return !!expando && name.startsWith(expando);
}

/** The functions of other scripts that hook.ts has wrapped, by their wrappers. */
export const foreignWrappers = new WeakMap<object, unknown>();

/** A value without such a wrapper, which is nobody's change. */
export function unwrapped(value: unknown): unknown {
  return foreignWrappers.get(value as object) ?? value;
}

export function propertiesOf(object: object): Properties {
  const properties: Properties = new Map();
  const isWindow = object === window;
  for (const name of fewMembers.get(object) ?? Object.getOwnPropertyNames(object)) {
    if (!isWindow || !unread.has(name))
      properties.set(name, Object.getOwnPropertyDescriptor(object, name));
  }
  if (isWindow) for (let frame = 0; properties.delete(String(frame)); frame++);
  if (isWindow || object === document) {
    for (const name of handlerNames)
      properties.set(name, { value: Reflect.get(object, name) as unknown });
  }
  return properties;
}
