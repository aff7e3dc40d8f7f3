import { root, setAttribute, words } from '../../support/dom.ts';
import { past, see } from '../judging/replay.ts';
import { copyOfRoot } from '../recording/sights.ts';

// The attributes of <html>, taken apart into marks that different scripts may own.

/** By the attribute's name, followed for a class, a `once` ID or a style by a space and its name. */
export type Marks = Map<string, string>;

const tokenLists = ['class', 'data-once'];

/** Set while we use the element ourselves. */
export let isWriting = false;

function parseMarks(element: HTMLElement): Marks {
  const marks: Marks = new Map();
  const { style, attributes } = element;
  for (const { name, value } of attributes) {
    if (name !== 'style' && !tokenLists.includes(name)) marks.set(name, value);
  }
  for (const name of tokenLists) {
    // A token's value tells how often it is there: core adds `js` even if a snippet has done so.
    for (const token of words(element, name))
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

export function watchMarks(): void {
  watcher.observe(root, { attributes: true });
}

/** The same object for as long as no attribute changes. */
export function readMarks(): Marks {
  if (past) return parseMarks(see(copyOfRoot));
  if (watcher.takeRecords().length) known = undefined;
  return (known ??= parseMarks(see(copyOfRoot)));
}

/** Sets a mark, or removes it when there is no value. */
export function writeMark(mark: string, value: string | undefined): void {
  const [name = '', part] = mark.split(' ');
  isWriting = true;
  if (!part) {
    setAttribute(root, name, value);
  } else if (name === 'style') {
    const [priority, ...text] = (value ?? '').split('!');
    root.style.setProperty(part, text.join('!'), priority);
  } else {
    const others = words(root, name).filter((token) => token !== part);
    root.setAttribute(name, (others.join(' ') + (value ?? '')).trim());
  }
  if (part && !root.getAttribute(name)) root.removeAttribute(name);
  isWriting = false;
}
