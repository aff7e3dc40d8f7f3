import { root, setAttribute } from '../support/dom.ts';

// The attributes of <html>, taken apart into marks that different scripts may own.

/** By the attribute's name, followed for a class, a `once` ID or a style by a space and its name. */
export type Marks = Map<string, string>;

const tokenLists = ['class', 'data-once'];

/** Taken before root.ts starts to notice their use. */
const { style, attributes } = root;
const read = root.getAttribute.bind(root);
const setStyle = style.setProperty.bind(style);
const plainRoot = {
  setAttribute: root.setAttribute.bind(root),
  removeAttribute: root.removeAttribute.bind(root),
} as Element;

function tokensOf(name: string): string[] {
  return read(name)?.match(/\S+/g) ?? [];
}

function parseMarks(): Marks {
  const marks: Marks = new Map();
  for (const { name, value } of attributes) {
    if (name !== 'style' && !tokenLists.includes(name)) marks.set(name, value);
  }
  for (const name of tokenLists) {
    // A token's value tells how often it is there: core adds `js` even if a snippet has done so.
    for (const token of tokensOf(name))
      marks.set(`${name} ${token}`, `${marks.get(`${name} ${token}`) ?? ''} ${token}`);
  }
  for (const name of style)
    marks.set(
      `style ${name}`,
      `${style.getPropertyPriority(name)}!${style.getPropertyValue(name)}`,
    );
  return marks;
}

let known: Marks | undefined;
const watcher = new MutationObserver(() => (known = undefined));
watcher.observe(root, { attributes: true });

/** The same object for as long as no attribute changes. */
export function readMarks(): Marks {
  if (watcher.takeRecords().length) known = undefined;
  return (known ??= parseMarks());
}

/** Sets a mark, or removes it when there is no value. */
export function writeMark(mark: string, value: string | undefined): void {
  const [name = '', part] = mark.split(' ');
  if (!part) {
    setAttribute(plainRoot, name, value);
    return;
  }
  if (name === 'style') {
    const [priority, ...text] = (value ?? '').split('!');
    setStyle(part, text.join('!'), priority);
  } else {
    const others = tokensOf(name).filter((token) => token !== part);
    plainRoot.setAttribute(name, (others.join(' ') + (value ?? '')).trim());
  }
  if (!read(name)) plainRoot.removeAttribute(name);
}
