import type { PageScope } from '../../support/page-scope.ts';
import { barred, undone } from '../platform/interfaces.ts';
import { hook, type Screen } from './hook.ts';
import { handler, tell } from './journal.ts';
import { outlivesPage } from './look-ups.ts';
import { relayCallbacks } from './relays.ts';
import { expect } from './scripts.ts';

// Hooks the members that the table of interfaces names.

// eslint-disable-next-line @typescript-eslint/unbound-method -- They are called with a target.
export const { addEventListener: listen, removeEventListener: unlisten } = EventTarget.prototype;

/** The window's functions are added as they are hooked. */
export const native = {
  fetch,
  // eslint-disable-next-line @typescript-eslint/unbound-method -- It is called with the history.
  replaceState: History.prototype.replaceState,
} as PageScope['native'];

const screenListener: Screen = (pass, args, self, call) => {
  if (!outlivesPage(self)) return call();
  const [type, , options] = args as [string, unknown, AddEventListenerOptions?];
  // The engine could not tell later that such a listener has had its event.
  if (!handler && options?.once)
    listen.call(self, type, () => tell('removeEventListener', args, undefined, self), options);
  return pass();
};

const screenElement: Screen = (_, [name], self, call) => {
  const element = call();
  if (self === document && /^(?:script|iframe|style|link)$/i.test(name as string)) {
    if (element instanceof HTMLScriptElement) expect(element, true);
    tell('createElement', [element]);
  }
  return element;
};

function screenFor(key: string): Screen | undefined {
  if (key.includes('EventListener')) return screenListener;
  if (/^set[TI]|equest|post|getC/.test(key)) return relayCallbacks;
  return key === 'createElement' ? screenElement : undefined;
}

export function hookPlatform(): void {
  for (const entry of [...undone, ...barred]) {
    const [type, pattern] = entry.split('.') as [string, string?];
    const value = Reflect.get(window, type) as { prototype?: object } | undefined;
    const holder =
      type === 'Window' || pattern === 'new' ? window : (value?.prototype ?? value ?? {});
    const members = new RegExp(pattern ?? '');
    const keys =
      pattern === 'new' ? [type] : Object.keys(holder).filter((key) => members.test(key));
    for (const key of keys) {
      if (holder === window) Reflect.set(native, key, Reflect.get(window, key));
      if (barred.includes(entry)) hook(holder, key, `barred:${type}`);
      else hook(holder, key, key, screenFor(key));
    }
  }
}
