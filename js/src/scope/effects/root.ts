import { root } from '../../support/dom.ts';
import { principalOnDemand } from '../judging/caller.ts';
import { lasting, type Owner, type Undo } from '../judging/owners.ts';
import { afterTask, onCall } from '../judging/replay.ts';
import { lastingSnippetHas } from '../judging/sources.ts';
import { watchLookUps } from '../recording/look-ups.ts';
import { noticeMembers } from '../recording/outside-body.ts';
import { isWriting, type Marks, readMarks, watchMarks, writeMark } from './root-marks.ts';

// What page scripts do to <html>. A change is that of the script that last used the element.
//
// A dark theme must not flash light between two pages. So the marks of a page that has been left
// stay in sight as leftovers until the next page's scripts have run, and are hidden from each
// page script for as long as it uses the element, or looks for it by one of them.

const changes = new Map<string, { before: string | undefined; owner: Owner }>();
const leftovers = new Map<string, Record<'shown' | 'hidden', string | undefined>>();

let lastMarks: Marks = new Map();

/** The script that is using the element, in this task. */
let user: (() => Owner) | undefined;

/** The page's first users. One of them may keep the `style` or `dataset`, and change it unnoticed. */
const users: (() => Owner)[] = [];

/** The word by which a script or a selector names a mark. */
function nameOf(mark: string): string {
  return mark.replace(/.* |^data-/, '');
}

function settle(): void {
  const marks = readMarks();
  if (marks === lastMarks) return;
  for (const mark of new Set([...lastMarks.keys(), ...marks.keys()])) {
    const before = lastMarks.get(mark);
    if (before === marks.get(mark)) continue;
    const owner = (user ?? users.findLast((one) => !one().lasts))?.() ?? lasting;
    const isSnippets = !owner.file && lastingSnippetHas(nameOf(mark));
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
  if (isWriting) return;
  settle();
  if (!user) {
    afterTask(() => {
      settle();
      user = undefined;
      setLeftovers('shown');
    });
  }
  user = principalOnDemand();
  if (users.length < 100) users.push(user);
  if (leftovers.size && (isWrite || !user().lasts)) setLeftovers('hidden');
}

onCall('writeRoot accessRoot', (_, __, ___, name) => {
  noteUse(name === 'writeRoot');
});

// Selector engines read the element all the time, so it only matters who does while there is something to hide.
onCall('readRoot', () => {
  if (leftovers.size) noteUse(false);
});

onCall('lookUp', (_, [selector]) => {
  for (const mark of leftovers.keys()) if (String(selector).includes(nameOf(mark))) noteUse(false);
});

/** Call it once the journal is gone over. Only then can there be leftovers. */
export function noticeReadsOfRoot(): void {
  watchMarks();
  noticeMembers(root.classList, 'contains', 'readRoot');
  noticeMembers(root, 'getAttribute hasAttribute matches', 'readRoot');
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

export const undoRoot: Undo = () => {
  settle();
  const pages = [...changes].filter(([, { owner }]) => !owner.lasts);
  const marks = lastMarks;
  for (const [mark, { before }] of pages) {
    if (mark.startsWith('data-once ')) writeMark(mark, before);
    else leftovers.set(mark, { shown: marks.get(mark), hidden: before });
  }
  changes.clear();
  users.length = 0;
  if (leftovers.size) watchLookUps();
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
