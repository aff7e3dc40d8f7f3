export const root = document.documentElement;

export function all<T extends Element = HTMLElement>(
  selector: string,
  scope: ParentNode = document,
): T[] {
  return [...scope.querySelectorAll<T>(selector)];
}

export function create<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Record<string, string> = {},
): HTMLElementTagNameMap[Name] {
  const element = document.createElement(name);
  for (const entry of Object.entries(attributes)) element.setAttribute(...entry);
  return element;
}

export function attributesOf(element: Element): Record<string, string> {
  return Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]));
}

/** Sets an attribute, or removes it when there is no value. */
export function setAttribute(
  element: Element,
  name: string,
  value: string | null | undefined,
): void {
  if (value == null) element.removeAttribute(name);
  else element.setAttribute(name, value);
}

/** The words of a space-separated attribute. */
export function words(element: Element, name: string): string[] {
  return element.getAttribute(name)?.match(/\S+/g) ?? [];
}

/** Markup to compare elements by. A live element hides its nonce. */
export function signature(element: Element): string {
  return element.outerHTML.replace(/ nonce="[^"]*"/, '');
}

/** Listens for an event after every listener that the page has for it. */
export function listenLast<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
): void {
  addEventListener(
    type,
    () => {
      removeEventListener(type, listener);
      addEventListener(type, listener);
    },
    true,
  );
}
