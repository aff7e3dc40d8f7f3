import { isRunnable, isScanned, reruns, runsOnce } from '../support/script-tag.ts';
import { hookAttaching, hookBehaviorsOf } from './behaviors.ts';
import { ownerOfFrame, readStack } from './caller.ts';
import {
  afterLastingScript,
  afterPageCode,
  due,
  hasLastingScriptJustEnded,
} from './due-scripts.ts';
import { noticeUse, wrapForeignWrappers } from './hook.ts';
import { hookJQuery } from './jquery.ts';
import { lasting, type Owner, pageOwner } from './owners.ts';
import { countKeptElements, promote, watchLookUps } from './promotion.ts';
import { settleProperties, takeStock } from './properties.ts';
import { expectSetUp, settleQueues } from './queues.ts';
import { noteLastingRun } from './repeats.ts';
import {
  created,
  findSource,
  isLastingFileRunning,
  noteScript,
  runningScript,
  scriptLasts,
  seen,
} from './sources.ts';

// Follows scripts as they start and end, so that what changed in between has an owner. Page
// scripts in a row share one account, unless one of them may turn out to last.

/** For each page script with an account of its own, how many kept elements there were before it. */
const accounted = new WeakMap<HTMLScriptElement, number>();

const awaited = new WeakSet<HTMLScriptElement>();
const finished = new WeakSet<HTMLScriptElement>();

/** The file that is running, of an aggregate whose files have accounts of their own. */
let runningFile: Owner | undefined;

export function hasFinished(script: HTMLScriptElement): boolean {
  return finished.has(script);
}

export function isAwaited(script: HTMLScriptElement): boolean {
  return awaited.has(script);
}

function afterScript(script: HTMLScriptElement, event: Event): void {
  wrapForeignWrappers();
  const kept = accounted.get(script);
  const source = findSource(script.src);
  // The engine is inserted again, with no mark, to tell when an inline module has run.
  const lasts = source?.kind !== 'page' && scriptLasts(script);
  hookBehaviorsOf(script, lasts);
  if (lasts) {
    noteLastingRun(script);
    if (reruns(script)) settleQueues(lasting);
    hookJQuery();
    hookAttaching();
    afterLastingScript(event);
  } else if (kept !== undefined && source?.kind === 'page') {
    const owner = runningFile ?? pageOwner(source.files[0]);
    if (countKeptElements() > kept) promote(owner, 'drives');
    settleProperties(owner);
  } else {
    afterPageCode();
  }
  runningFile = undefined;
}

/** The listeners are on the tag, so they come after our adapters, which patch what the script made. */
function awaitEnd(script: HTMLScriptElement): void {
  if (awaited.has(script)) return;
  awaited.add(script);
  for (const type of ['load', 'error']) {
    script.addEventListener(type, (event) => {
      noteScript(script);
      finished.add(script);
      created.delete(script);
      due.delete(script);
      if (type === 'load') afterScript(script, event);
    });
  }
}

export function accountSeparately(script: HTMLScriptElement): void {
  // The script that adds this one is still running, and what it has changed so far is its own.
  settleProperties(isLastingFileRunning() ? lasting : runningFile);
  if (!scriptLasts(script)) accounted.set(script, countKeptElements());
  awaitEnd(script);
}

/** Call it before anything else listens for the script's `load`, and may start the next script. */
export function beforeScript(script: HTMLScriptElement): void {
  wrapForeignWrappers();
  settleQueues(seen.pageScript ? pageOwner() : lasting);
  const lasts = scriptLasts(script);
  const hasKeptElements = !lasts && countKeptElements() > 0;
  if (hasKeptElements) watchLookUps();
  const mayBePromoted = !!script.src && (!isScanned(script) || hasKeptElements);
  if (!lasts && !mayBePromoted) afterPageCode();
  else if (!lasts || !hasLastingScriptJustEnded()) accountSeparately(script);
  if (script.src) awaitEnd(script);
  if (script.src && lasts) due.add(script);
  // A tracker may start before the next script does, and must find this one's entries accounted for.
  if (!lasts && !script.src)
    queueMicrotask(() => {
      settleQueues(pageOwner());
    });
  if (lasts && script.matches(`:not([src]):is(${runsOnce})`)) expectSetUp();

  // Until the first page script, properties are not followed. All that is there then lasts.
  const wasFollowing = seen.pageScript;
  noteScript(script);
  if (!wasFollowing && seen.pageScript) takeStock();
}

export function nextFile(): void {
  const script = runningScript();
  const source = script && findSource(script.src);
  if (!source) return;
  const isMapped = source.starts.length >= source.files.length;
  if (isMapped && !accounted.has(script)) return;
  const [frame] = readStack();
  if (frame && !isMapped) source.starts.push(frame.line);
  if (!accounted.has(script)) return;
  settleProperties(runningFile);
  runningFile = ownerOfFrame(frame);
}

/** A script in the content is first met as it ends, or as it looks for its tag to remove it. */
export function meetUnannouncedScripts(): void {
  for (const type of ['load', 'error']) {
    document.addEventListener(
      type,
      ({ target }) => {
        if (target instanceof HTMLScriptElement && isRunnable(target)) awaitEnd(target);
      },
      true,
    );
  }
  noticeUse(document, ['currentScript'], () => {
    const script = runningScript();
    if (script?.src) awaitEnd(script);
  });
}
