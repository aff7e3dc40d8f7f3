/** A global listener or a timer that is still there. */
export interface Registration {
  /** The URL of the script that registered it. */
  file: string;
  /** The event's type, or `setInterval`. */
  kind: string;
  target?: unknown;
  handle: unknown;
}

type Method = (this: unknown, ...args: unknown[]) => unknown;

export const registrations = new Set<Registration>();

/** The script that called, past those that only pass a call on. */
function caller(): string | undefined {
  const files = new Error().stack?.match(/https?:\/\/[^\s)]+?(?=:\d+:\d+)/g) ?? [];
  return files.find(
    (file) => !/refreshless_debug\.js|\/jquery(\.min)?\.js|\/dist\/adapters\//.test(file),
  );
}

function spy(
  owner: object,
  name: string,
  notice: (self: unknown, args: unknown[], result: unknown) => void,
): void {
  const original = Reflect.get(owner, name) as Method;
  Reflect.set(owner, name, function (this: unknown, ...args: unknown[]) {
    const result = original.apply(this, args);
    notice(this ?? window, args, result);
    return result;
  });
}

function find(target: unknown, kind: string, handle: unknown): Registration[] {
  return [...registrations].filter(
    (other) => other.target === target && other.kind === kind && other.handle === handle,
  );
}

function add(target: unknown, kind: string, handle: unknown): Registration | undefined {
  const file = caller();
  const isGlobal = target === window || target === document;
  if (!file || !isGlobal || find(target, kind, handle).length) return undefined;
  const registration = { file, kind, target, handle };
  registrations.add(registration);
  return registration;
}

function remove(target: unknown, kind: string, handle: unknown): void {
  for (const registration of find(target, kind, handle)) registrations.delete(registration);
}

/** jQuery has one native listener for all of its handlers of a type. */
function watchJQuery(events: object): void {
  spy(events, 'add', (_, [target, types, handler]) => add(target, String(types), handler));
  spy(events, 'remove', (_, [target, types, handler]) => {
    for (const registration of registrations) {
      const matches =
        registration.kind.includes(typeof types === 'string' ? types : '') &&
        (!handler || handler === registration.handle);
      if (registration.target === target && matches) registrations.delete(registration);
    }
  });
}

export function watchRegistrations(): void {
  let jQuery: unknown;
  document.addEventListener(
    'load',
    () => {
      if (window.jQuery && !jQuery) watchJQuery((jQuery = window.jQuery.event));
    },
    true,
  );

  spy(EventTarget.prototype, 'addEventListener', (target, [type, listener, options]) => {
    if (
      /\/jquery(\.min)?\.js/.test(
        new Error().stack
          ?.split('\n')
          .find((line) => line.includes('://') && !line.includes('refreshless_debug.js')) ?? '',
      )
    )
      return;
    const { signal } = (options ?? {}) as AddEventListenerOptions;
    const registration = add(target, String(type), listener);
    if (registration) signal?.addEventListener('abort', () => registrations.delete(registration));
  });
  spy(EventTarget.prototype, 'removeEventListener', (target, [type, listener]) => {
    remove(target, String(type), listener);
  });
  spy(window, 'setInterval', (_, __, id) => add(window, 'setInterval', id));
  spy(window, 'clearInterval', (_, [id]) => {
    remove(window, 'setInterval', id);
  });
}
