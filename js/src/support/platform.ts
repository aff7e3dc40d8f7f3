// The browser's own globals, under names that sites take for themselves, as in
// `var navigation = …` or `function stop() {…}`. The build points every bare use of
// a name that this file exports, Turbo's too, at this file.

/** Lends a window whose globals no script has touched. */
export function withFreshWindow<T>(use: (fresh: Window) => T): T {
  const frame = document.documentElement.appendChild(document.createElement('iframe'));
  try {
    return use(frame.contentWindow ?? window);
  } finally {
    frame.remove();
  }
}

/** One of the window's objects, known by a member. Nothing if the browser has none. */
function windowObject(name: string, member: string): unknown {
  // An element whose ID is this name also shows on the window, but not as an own property.
  if (!Object.hasOwn(window, name)) return undefined;
  const current: unknown = Reflect.get(window, name);
  return member in Object(current)
    ? current
    : withFreshWindow((fresh): unknown =>
        Object.getOwnPropertyDescriptor(fresh, name)?.get?.call(window),
      );
}

function windowMethod<Name extends 'confirm' | 'reportError' | 'scroll' | 'stop'>(
  name: Name,
): Window[Name] {
  const call = (owner: Window, args: unknown[]): unknown =>
    Reflect.apply(owner[name], window, args);
  return ((...args: unknown[]) =>
    new RegExp(`^function ${name}\\(\\) \\{\\s+\\[native code`).test(String(window[name]))
      ? call(window, args)
      : withFreshWindow((fresh) => call(fresh, args))) as Window[Name];
}

export const history = /* @__PURE__ */ windowObject('history', 'pushState') as History;
export const navigation = /* @__PURE__ */ windowObject('navigation', 'currentEntry') as
  Navigation | undefined;
export const performance = /* @__PURE__ */ windowObject('performance', 'now') as Performance;

export const confirm = /* @__PURE__ */ windowMethod('confirm');
export const reportError = /* @__PURE__ */ windowMethod('reportError');
export const scroll = /* @__PURE__ */ windowMethod('scroll');
export const stop = /* @__PURE__ */ windowMethod('stop');

/** Where `URL` is overwritten, `webkitURL` is the same class, in every browser. */
export const URL = 'createObjectURL' in Object(window.URL) ? window.URL : window.webkitURL;

// Another window's classes would not do. The engine does not start where one of
// these is overwritten, and keeps them from then on.
export const { CSS, Element, Event, Headers, Response } = window;
