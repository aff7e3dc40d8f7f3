import { duringPageCode } from './due-scripts.ts';
import { arriving, departed, lasting, type Owner, pageNumber, pageOwner } from './owners.ts';
import {
  findSource,
  lastingSnippetHas,
  lastingTexts,
  promoted,
  runningScript,
  scriptLasts,
  seen,
  type Source,
  withoutQuery,
} from './sources.ts';

// Tells from the stack whose code is calling. Nothing else follows a script through `await`,
// and no listener has to be wrapped for it.

export interface Frame {
  /** Empty for an inline script that was inserted. */
  url: string;
  line: number;
  /** Set where the frame of a callback is missing. See callBack(). */
  owner?: Owner;
}

const ownUrl = withoutQuery(runningScript()?.src ?? '');

/** Reaches past our own frames and those of a jQuery method. */
const depth = 22;

/** The frames that stand for the caller while another script's wrapper passes a call on. */
let pinned: Frame[] | undefined;

let calledBack = lasting;

const trampoline = {
  refreshlessCallBack<Result>(owner: Owner, callback: () => Result): Result {
    const outer = calledBack;
    calledBack = owner;
    try {
      return callback();
    } finally {
      calledBack = outer;
    }
  },
};

/**
 * Calls an owner's callback. Safari drops the frame of a strict function that ends in a call, as
 * `() => setInterval(…)` does. The trampoline's frame, which is known by its name, then stands in.
 */
export function callBack<Result>(owner: Owner, callback: () => Result): Result {
  return trampoline.refreshlessCallBack(owner, callback);
}

/** The frames of the stack, from the first that is not ours. */
export function readStack(): Frame[] {
  const limited = Error as { stackTraceLimit?: number };
  const { stackTraceLimit } = limited;
  limited.stackTraceLimit = depth;
  const { stack } = new Error();
  limited.stackTraceLimit = stackTraceLimit;

  const frames: Frame[] = [];
  for (const text of String(stack).split('\n')) {
    const [, url = '', line] = /([\w-]+:\/\/\S+?):(\d+):\d+/.exec(text) ?? [];
    // A built-in function's frame has no position. Safari gives none to evaluated code either.
    const isCode = line ?? /:\d+:\d+|@$/.test(text);
    const isOwn = withoutQuery(url) === ownUrl;
    const owner = isOwn && text.includes('refreshlessCallBack') ? calledBack : undefined;
    if (isCode && (frames.length || !isOwn || owner))
      frames.push({ url: isOwn ? ownUrl : url, line: Number(line), owner });
  }
  return frames;
}

/** On the first page, a page script may be running that we have yet to see. */
function mayBePageScript(): boolean {
  return (
    seen.pageScript ||
    (!pageNumber() && !!runningScript()?.matches(':not([data-refreshless-lasting])'))
  );
}

function currentFrames(): Frame[] {
  return pinned ?? (mayBePageScript() ? readStack() : []);
}

/** The frames of a call that is so rare that even a site without page scripts can afford them. */
export function framesOfRareCall(): Frame[] {
  return pinned?.length ? pinned : readStack();
}

function pin<Result>(frames: Frame[] | undefined, work: () => Result): Result {
  const outer = pinned;
  pinned = frames;
  try {
    return work();
  } finally {
    pinned = outer;
  }
}

/** Does work that counts as the present caller's, whichever scripts it passes through. */
export function onBehalfOfCaller<Result>(work: () => Result): Result {
  return pin(currentFrames(), work);
}

/** Does work in which each script that is called back answers for itself again. */
export function onTheirOwnBehalf<Result>(work: () => Result): Result {
  return pin(undefined, work);
}

/** Inline scripts share a URL, so a lasting one is known by having the callback in its text. */
function ownerOfUnknownCode(url: string, callback: unknown): Owner {
  const script = runningScript();
  if (script && !script.src) {
    const lasts = scriptLasts(script);
    if (lasts) lastingTexts.add(script.text);
    else seen.pageScript = true;
    return lasts ? arriving : pageOwner();
  }
  const isExtension = /^(?!https?:)./.test(url);
  const isLastingImport = seen.lastingImporter && /\.m?js\b/.test(url);
  const isLastingCallback =
    typeof callback === 'function' &&
    lastingTexts.size > 0 &&
    lastingSnippetHas(Function.prototype.toString.call(callback));
  return isExtension || isLastingImport || isLastingCallback ? lasting : pageOwner();
}

function ownerInSource(source: Source, line: number): Owner {
  const isOnThisPage = source.page === pageNumber();
  if (source.kind !== 'page')
    return isOnThisPage && (source.kind === 'site' || source.reruns) ? arriving : lasting;
  const index = source.starts.findLastIndex((start) => start <= line);
  const file = source.files[Math.max(index, 0)] ?? '';
  if (promoted.has(file)) return isOnThisPage ? arriving : lasting;
  return isOnThisPage ? pageOwner(file) : departed;
}

export function ownerOfFrame(frame: Frame | undefined, callback?: unknown): Owner {
  if (!frame || frame.url === ownUrl) return frame?.owner ?? lasting;
  const source = findSource(frame.url);
  const owner = source
    ? ownerInSource(source, frame.line)
    : ownerOfUnknownCode(frame.url, callback);
  if (!owner.lasts) duringPageCode();
  return owner;
}

/**
 * The owner of the code that calls. A timer that jQuery sets is thus jQuery's, whoever asked for
 * the animation: if it were cleared, no animation would ever run again.
 */
export function caller(callback?: unknown, frames = currentFrames()): Owner {
  return ownerOfFrame(frames[0], callback);
}

/** Whether a frame is neither core's nor ours. */
export function isSitesFrame({ url }: Frame): boolean {
  return url !== ownUrl && !/core|client/.test(findSource(url)?.kind ?? '');
}

/** The first frame that is not core's. Core's scripts, such as jQuery and once(), act for others. */
export function principalFrame(frames = currentFrames()): Frame | undefined {
  return frames.find(({ url }) => url === ownUrl || findSource(url)?.kind !== 'core');
}

/** The owner of the code that calls, by itself or through core's scripts. */
export function principal(callback?: unknown, frames = currentFrames()): Owner {
  return ownerOfFrame(principalFrame(frames), callback);
}

let imposed: Owner | undefined;

/** Does work whose listeners and observers belong to an owner, whoever adds them. */
export function imposeOwner<Result>(owner: Owner, work: () => Result): Result {
  const outer = imposed;
  imposed = owner;
  try {
    return work();
  } finally {
    imposed = outer;
  }
}

export function imposedOwner(): Owner | undefined {
  return imposed;
}
