import { root } from '../support/dom.ts';
import { principal } from './caller.ts';
import { noticeUse } from './hook.ts';
import { lasting, type Owner, type Undo } from './owners.ts';
import { readMarks, writeMark } from './root-marks.ts';
import { lastingSnippetHas } from './sources.ts';

// What page scripts do to <html>. A change is that of the script that last used the element.
//
// A dark theme must not flash light between two pages. So the marks of a page that has been left
// stay in sight as leftovers until the next page's scripts have run, and are hidden from each
// page script for as long as it uses the element.

const changes = new Map<string, { before: string | undefined; owner: Owner }>();
const leftovers = new Map<string, Record<'shown' | 'hidden', string | undefined>>();

let lastMarks = readMarks();

/** The script that is using the element, in this task. */
let user: Owner | undefined;

/** Is blamed for changes through a `style` or `dataset` that was looked up earlier. */
let lastPageUser: Owner | undefined;

function settle(): void {
  const owner = user ?? lastPageUser ?? lasting;
  const marks = readMarks();
  if (marks === lastMarks) return;
  for (const mark of new Set([...lastMarks.keys(), ...marks.keys()])) {
    const before = lastMarks.get(mark);
    if (before === marks.get(mark)) continue;
    const isSnippets =
      !owner.file &&
      lastingSnippetHas(
        mark
          .split(' ')
          .pop()
          ?.replace(/^data-/, ''),
      );
    if (owner.lasts || isSnippets) changes.delete(mark);
    else if (!changes.has(mark))
      changes.set(mark, {
        before: leftovers.has(mark) ? leftovers.get(mark)?.hidden : before,
        owner,
      });
    leftovers.delete(mark);
  }
  lastMarks = marks;
}

function setLeftovers(state: 'shown' | 'hidden'): void {
  if (!leftovers.size) return;
  for (const [mark, values] of leftovers)
    if (lastMarks.get(mark) !== values[state]) writeMark(mark, values[state]);
  lastMarks = readMarks();
}

function noteUse(isWrite: boolean): void {
  settle();
  if (!user) {
    queueMicrotask(() => {
      settle();
      user = undefined;
      setLeftovers('shown');
    });
  }
  user = principal();
  if (!user.lasts) lastPageUser = user;
  if (isWrite || !user.lasts) setLeftovers('hidden');
}

function noteWrite(): void {
  noteUse(true);
}

function noteAccess(): void {
  noteUse(false);
}

/** Selector engines read the element all the time, so it only matters who does while there is something to hide. */
function noteRead(isAssignment: boolean): void {
  if (isAssignment || leftovers.size) noteAccess();
}

function scrollLock(): string {
  return [root, document.body]
    .map((element) => getComputedStyle(element))
    .map(({ overflowY, position }) => /hidden|clip/.test(overflowY) || position === 'fixed')
    .join();
}

/** A lock on scrolling goes at once, or the next page could not be scrolled to its place. */
function dropScrollLocks(): void {
  for (const [mark, { shown, hidden }] of leftovers) {
    const lock = scrollLock();
    if (!lock.includes('true')) return;
    writeMark(mark, hidden);
    if (scrollLock() === lock) writeMark(mark, shown);
    else leftovers.delete(mark);
  }
}

export function dropLeftoverMarks(): void {
  settle();
  setLeftovers('hidden');
  leftovers.clear();
}

export function trackRoot(): Undo {
  const { classList, style } = root;
  noticeUse(classList, ['add', 'remove', 'toggle', 'replace'], noteWrite);
  noticeUse(style, ['setProperty', 'removeProperty'], noteWrite);
  noticeUse(root, ['setAttribute', 'removeAttribute', 'toggleAttribute'], noteWrite);
  noticeUse(classList, ['contains'], noteRead);
  noticeUse(root, ['classList', 'dataset', 'style'], noteAccess);
  noticeUse(
    root,
    ['className', 'lang', 'dir', 'getAttribute', 'hasAttribute', 'matches'],
    noteRead,
  );

  return () => {
    settle();
    const pages = [...changes].filter(([, { owner }]) => !owner.lasts);
    const marks = lastMarks;
    for (const [mark, { before }] of pages) {
      if (mark.startsWith('data-once ')) writeMark(mark, before);
      else leftovers.set(mark, { shown: marks.get(mark), hidden: before });
    }
    changes.clear();
    lastPageUser = undefined;
    setLeftovers('shown');
    dropScrollLocks();
    lastMarks = readMarks();

    return () => {
      for (const [mark, { owner }] of pages) {
        changes.set(mark, { before: lastMarks.get(mark), owner });
        writeMark(mark, marks.get(mark));
      }
      lastMarks = readMarks();
    };
  };
}
