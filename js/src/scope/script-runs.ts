import { root } from '../support/dom.ts';
import {
  isAsync,
  isDeferred,
  isRunnable,
  isScanned,
  runnableScripts,
} from '../support/script-tag.ts';
import { ownerOfFrame, principalFrame, readStack } from './caller.ts';
import { hook, install, noticeUse, wrapForeignWrappers } from './hook.ts';
import { hookJQuery } from './jquery.ts';
import { isInLastingListener } from './our-events.ts';
import { lasting, type Owner, pageOwner, type Undo } from './owners.ts';
import { countKeptElements, promote, watchLookUps } from './promotion.ts';
import { settleProperties, takeStock } from './properties.ts';
import {
  created,
  findSource,
  inheritors,
  noteScript,
  runningScript,
  scriptLasts,
  seen,
} from './sources.ts';

// Follows scripts as they start and end, so that what changed in between has an owner.

/** How many kept elements there were before each script whose changes are accounted by themselves. */
const accounted = new WeakMap<HTMLScriptElement, number>();

const finished = new WeakSet<HTMLScriptElement>();

/** Lasting scripts that are on their way. Each gets all that has changed when it has run. */
const due = new Set<HTMLScriptElement>();

/** Call it after page code, so that no lasting script that is due gets that code's changes. */
export function afterPageCode(): void {
  if ([...due].some(({ src }) => src)) settleProperties();
}

/** The file that is running, of an aggregate whose files are accounted by themselves. */
let runningFile: Owner | undefined;

/** Until the first page script, properties are not followed. All that is there then lasts. */
function noteAndTakeStock(script: HTMLScriptElement): void {
  const wasFollowing = seen.pageScript;
  noteScript(script);
  if (!wasFollowing && seen.pageScript) takeStock();
}

const awaited = new WeakSet<HTMLScriptElement>();

/** The listeners are on the tag, so they come after our adapters, which patch what the script made. */
function awaitEnd(script: HTMLScriptElement): void {
  if (awaited.has(script)) return;
  awaited.add(script);
  for (const type of ['load', 'error']) {
    script.addEventListener(type, () => {
      noteScript(script);
      finished.add(script);
      created.delete(script);
      due.delete(script);
      if (type === 'load') afterScript(script);
    });
  }
}

export function beforeScript(script: HTMLScriptElement): void {
  if (script.src) awaitEnd(script);
  wrapForeignWrappers();
  const lasts = scriptLasts(script);
  const kept = lasts ? 0 : countKeptElements();
  if (kept) watchLookUps();
  const mayBePromoted = !!script.src && (!isScanned(script) || kept > 0);
  if (lasts || mayBePromoted) {
    settleProperties();
    accounted.set(script, kept);
  } else {
    afterPageCode();
  }
  if (lasts && script.src) due.add(script);
  noteAndTakeStock(script);
}

function afterScript(script: HTMLScriptElement): void {
  wrapForeignWrappers();
  const kept = accounted.get(script);
  const source = findSource(script.src);
  // Our main bundle is inserted again, with no mark, to tell when an inline module has run.
  if (source?.kind !== 'page' && scriptLasts(script)) {
    hookJQuery();
    hookAttaching();
    settleProperties(lasting);
  } else if (kept !== undefined && source?.kind === 'page') {
    const owner = runningFile ?? pageOwner(source.files[0]);
    if (countKeptElements() > kept) promote(owner, 'drives');
    settleProperties(owner);
  } else {
    afterPageCode();
  }
  runningFile = undefined;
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

let hooksAttaching = false;

/** BigPipe's script attaches behaviours as it loads. What they do is not that script's. */
function hookAttaching(): void {
  if (hooksAttaching || !(window as { Drupal?: Partial<DrupalGlobal> }).Drupal?.attachBehaviors)
    return;
  hooksAttaching = true;
  install(Drupal, 'attachBehaviors', (call) => {
    const script = runningScript();
    const isInLastingScript = isInLastingListener() || (!!script?.src && scriptLasts(script));
    if (seen.pageScript && countKeptElements()) watchLookUps();
    if (isInLastingScript) settleProperties(lasting);
    call();
    if (isInLastingScript) settleProperties();
    else afterPageCode();
  });
}

/**
 * The parser lets observers run before each script. Libraries' scripts are children of the head
 * or the body, so the content needs no observer, and costs nothing.
 */
function followParser(): void {
  const observer = new MutationObserver(() => {
    // The parser has yet to make the body while it is in the head.
    if (document.body as HTMLElement | null) observer.observe(document.body, { childList: true });
    catchUp();
  });
  const met = new WeakSet<HTMLScriptElement>();
  let hasStockOfBody = false;
  const catchUp = (): void => {
    for (const script of runnableScripts(document)) {
      if (met.has(script)) continue;
      met.add(script);
      if (script.matches('head>*,body>*')) beforeScript(script);
      // A script in the content has run unseen, so the stock is the one from before the body.
      else noteScript(script);
    }
    if (!hasStockOfBody && (document.body as HTMLElement | null)) {
      hasStockOfBody = true;
      if (!seen.pageScript) takeStock();
    }
  };
  for (const script of runnableScripts(document)) {
    met.add(script);
    // What a proxy has put ahead of us has run unwatched, and must not run twice.
    if (!isAsync(script) && !isDeferred(script)) inheritors.add(script);
    noteScript(script);
  }
  for (const parent of [root, document.head]) observer.observe(parent, { childList: true });
  document.addEventListener(
    'readystatechange',
    () => {
      observer.disconnect();
      catchUp();
      settleProperties();
    },
    { once: true },
  );
}

/** A script that a site's lasting script makes lasts too. One that core makes is for some content. */
function hookCreating(): void {
  hook(Document.prototype, 'createElement', (call, [name], self) => {
    const script = call() as HTMLScriptElement;
    if (self !== document || String(name).toLowerCase() !== 'script') return script;
    const frame = principalFrame(readStack());
    const kind = frame && findSource(frame.url)?.kind;
    if (kind === 'client') return script;
    if (kind !== 'core' && frame && ownerOfFrame(frame).lasts) {
      inheritors.add(script);
      due.add(script);
    } else if (!seen.pageScript) {
      takeStock();
      seen.pageScript = true;
    }
    settleProperties();
    accounted.set(script, countKeptElements());
    created.add(script);
    awaitEnd(script);
    return script;
  });
}

export function trackScriptRuns(): Undo {
  takeStock();
  followParser();
  hookCreating();
  // A script in the content is first met as it ends, or as it looks for its tag to remove it.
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

  return () => {
    for (const script of due) if (!script.src || !isRunnable(script)) due.delete(script);
    if (!seen.pageScript) return;
    // A script that has been moved to another document does not run when it arrives.
    const elsewhere = document.implementation.createHTMLDocument();
    for (const script of [...runnableScripts(document), ...created]) {
      if (scriptLasts(script)) continue;
      const isOnItsWay = script.src && !finished.has(script);
      if (script.src) noteScript(script);
      if (isOnItsWay || script.parentNode === document.head) elsewhere.adoptNode(script);
      created.delete(script);
    }
    for (const script of created) if (!script.src) created.delete(script);
  };
}
