import { lasting, type Owner, pageOwner, type Redo, redoAll } from './owners.ts';
import { settleQueues } from './queues.ts';
import { lastingScriptNames, seen } from './sources.ts';
import {
  isBookkeeping,
  isHandler,
  type Properties,
  propertiesOf,
  type Rule,
  unwrapped,
  watchedObjects,
} from './watched-objects.ts';

// Globals, and changes to `Drupal`, jQuery and the browser's own objects. No hook sees a property
// being made, so the objects are compared with their last state. What changed while a lasting
// script ran from its top is that script's. The rest is the page's, with the exceptions below.

interface Change {
  /** Nothing if the property was not there. */
  before: PropertyDescriptor | undefined;
  owner: Owner;
}

let lastStates = new Map<object, { rule: Rule; properties: Properties }>();
const changes = new Map<object, Map<string, Change>>();

/** Names that a page script was the first to make, such as a tag manager's queue. */
const pageNames = new Set<string>();

function valueOf(descriptor: PropertyDescriptor | undefined): unknown {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- The getter is only compared.
  return descriptor?.get ?? unwrapped(descriptor?.value);
}

/** A top-level `var` cannot be configured. It is the script's that declared it. */
function isLastingVariable(name: string, descriptor: PropertyDescriptor | undefined): boolean {
  const isFunction = typeof descriptor?.value === 'function';
  return descriptor?.configurable === false && !isFunction && !pageNames.has(name);
}

/** As `Drupal.site = Drupal.site || {}` makes one. A page script may have been the first to. */
function isSharedNamespace(object: object, name: string): boolean {
  const value: unknown = Object.getOwnPropertyDescriptor(object, name)?.value;
  return !!value && Object.getPrototypeOf(value) === Object.prototype && lastingScriptNames(name);
}

/** Whether a change can be a page script's, or is rather the state of a script that lasts. */
function countsForPage(rule: Rule, name: string, values: unknown[]): boolean {
  if (isBookkeeping(name) || (!pageNames.has(name) && lastingScriptNames(name))) return false;
  if (rule === 'methods') return values.some((value) => typeof value === 'function');
  // A `var` of an earlier page cannot be deleted, so an empty property counts as a new one.
  return (
    values[0] === undefined || (rule === 'all' && values.some((value) => Object(value) === value))
  );
}

function compare(
  object: object,
  rule: Rule,
  before: Properties,
  now: Properties,
  owner: Owner,
): void {
  const log = changes.get(object) ?? new Map<string, Change>();
  const note = (name: string): void => {
    const isNew = !before.has(name);
    const values = [valueOf(before.get(name)), valueOf(now.get(name))];
    if (owner === lasting) {
      log.delete(name);
    } else if (
      !log.has(name) &&
      !isLastingVariable(name, before.get(name)) &&
      countsForPage(rule, name, values)
    ) {
      changes.set(object, log.set(name, { before: before.get(name), owner }));
      if (isNew) pageNames.add(name);
    }
  };
  let stillThere = 0;
  now.forEach((descriptor, name) => {
    const earlier = before.get(name);
    if (earlier) stillThere++;
    if (!earlier !== !descriptor || !Object.is(valueOf(earlier), valueOf(descriptor))) note(name);
  });
  if (stillThere < before.size) for (const name of before.keys()) if (!now.has(name)) note(name);
}

/** Takes the objects as they are now for what a page finds. */
export function takeStock(): void {
  lastStates = new Map(
    [...watchedObjects()].map(([object, rule]) => [
      object,
      { rule, properties: propertiesOf(object) },
    ]),
  );
}

export function isWatched(object: object): boolean {
  return lastStates.has(object);
}

export function hasStock(): boolean {
  return lastStates.size > 0;
}

/** Gives an owner what has changed since the last call. `isRepeated` work is done on each page. */
export function settleProperties(owner: Owner = pageOwner(), isRepeated = false): void {
  const actor = seen.pageScript ? owner : lasting;
  settleQueues(actor, owner === lasting && !isRepeated);
  if (!seen.pageScript) {
    // Nothing is compared yet, so a stock from before a lasting script would blame the page for it.
    if (owner === lasting) lastStates.clear();
    return;
  }
  for (const [object, state] of lastStates) {
    const now = propertiesOf(object);
    compare(object, state.rule, state.properties, now, owner);
    state.properties = now;
  }
  if (owner !== lasting) return;
  for (const [object, rule] of watchedObjects()) {
    if (!lastStates.has(object)) lastStates.set(object, { rule, properties: propertiesOf(object) });
  }
}

function restore(object: object, name: string, before: PropertyDescriptor | undefined): void {
  if (isHandler(object, name)) Reflect.set(object, name, before?.value);
  else if (before) Reflect.defineProperty(object, name, before);
  else if (!Reflect.deleteProperty(object, name)) Reflect.set(object, name, undefined);
}

function describe(object: object, name: string): PropertyDescriptor | undefined {
  return isHandler(object, name)
    ? { value: Reflect.get(object, name) as unknown }
    : Object.getOwnPropertyDescriptor(object, name);
}

function undoProperty(object: object, name: string, { before, owner }: Change): Redo {
  const pages = describe(object, name);
  restore(object, name, before);
  return () => {
    const log = changes.get(object) ?? new Map<string, Change>();
    changes.set(object, log.set(name, { before: describe(object, name), owner }));
    restore(object, name, pages);
  };
}

/** Take stock after the redo. */
export function undoProperties(isSpared: (object: object, name: string) => boolean): Redo {
  settleProperties();
  const redos: Redo[] = [];
  for (const [object, log] of changes) {
    for (const [name, change] of log) {
      const stays = change.owner.lasts || isSpared(object, name) || isSharedNamespace(object, name);
      if (!stays) redos.push(undoProperty(object, name, change));
    }
  }
  changes.clear();
  // The last states hold what the page's scripts made, and so the page.
  lastStates.clear();
  return redoAll(redos);
}

export function patchForGood<Holder extends object, Key extends keyof Holder & string>(
  holder: Holder,
  key: Key,
  wrap: (method: Holder[Key]) => Holder[Key],
): void {
  const before = changes.get(holder)?.get(key)?.before;
  if (before) before.value = wrap(before.value as Holder[Key]);
  holder[key] = wrap(holder[key]);
  lastStates.get(holder)?.properties.set(key, Object.getOwnPropertyDescriptor(holder, key));
}
