import type { PageScope } from '../support/page-scope.ts';
import { noteCreatedScript, trackAddedScripts } from './added-scripts.ts';
import { callBack, caller, imposeOwner } from './caller.ts';
import { measure } from './census.ts';
import { trackConnections } from './connections.ts';
import { trackCustomElements } from './custom-elements.ts';
import { keepDefinitionsOpen } from './definitions.ts';
import { afterPageCode } from './due-scripts.ts';
import { noteCreatedFrame } from './embeds.ts';
import { followParser } from './first-page.ts';
import { dropLeftoverHead, noteCreatedStyle, trackHead } from './head.ts';
import { hook } from './hook.ts';
import { watchIncidents } from './incidents.ts';
import { trackJQuery } from './jquery.ts';
import { trackListeners } from './listeners.ts';
import { loseWork, takeLoss } from './losses.ts';
import { trackObservers } from './observers.ts';
import { pageNumber, pageOwner } from './owners.ts';
import { adapters, beginPage, endPage } from './page-turns.ts';
import { countKeptElements, waitingDriver } from './promotion.ts';
import { patchForGood, settleProperties } from './properties.ts';
import { dropLeftoverMarks, trackRoot } from './root.ts';
import { beforeScript, meetUnannouncedScripts, nextFile } from './script-runs.ts';
import { findSource, lastingTexts, promoted, runningScript, scriptLasts, seen } from './sources.ts';
import { trackSound } from './sound.ts';
import { trackTimers } from './timers.ts';

/** Lets page scripts, and only them, see the state of a document that is loading. */
function playReadyState(scope: PageScope): void {
  Object.defineProperty(document, 'readyState', {
    configurable: true,
    get: (): unknown =>
      scope.readyState && !caller().lasts
        ? scope.readyState
        : Reflect.get(Document.prototype, 'readyState', document),
  });
}

function watchCreating(): void {
  hook(Document.prototype, 'createElement', (call, _, self) => {
    const element = call() as Element;
    if (self !== document) return element;
    if (element instanceof HTMLScriptElement) noteCreatedScript(element);
    else if (element instanceof HTMLIFrameElement) noteCreatedFrame(element);
    else if (element instanceof HTMLStyleElement || element instanceof HTMLLinkElement)
      noteCreatedStyle(element);
    return element;
  });
}

export function startScope(): PageScope {
  const scope: PageScope = {
    awaitsReady: false,
    awaitsEnd: false,
    promoted,
    incidents: watchIncidents((event) => scope.onError?.(event)),
    waitingDriver,
    lastingScriptImports: () => seen.lastingImporter,
    outlastsPages: () =>
      seen.sitesLastingScript || promoted.size + lastingTexts.size + countKeptElements() > 0,
    lasts: scriptLasts,
    hasSeen: (url) => !!findSource(url),
    pageNumber,
    nextFile,
    willRun: beforeScript,
    patch: patchForGood,
    join() {
      settleProperties();
      const source = findSource(runningScript()?.src ?? '');
      if (source) source.kind = 'client';
    },
    begin: beginPage,
    dropLeftovers() {
      dropLeftoverMarks();
      dropLeftoverHead();
    },
    end: (isSpared) => endPage(scope, undos, isSpared),
    onWake: (redo) => adapters.onWake.push(redo),
    onDrop: (release) => adapters.onDrop.push(release),
    loseWork,
    takeLoss,
    measure,
    setTimeout: window.setTimeout.bind(window),
    replaceState: History.prototype.replaceState.bind(history),
    asPage: (work) => {
      callBack(pageOwner(), work);
      afterPageCode();
    },
    lendToPage(work) {
      imposeOwner(pageOwner(), work);
    },
  };

  addEventListener('popstate', (event) => scope.onPopState?.(event), true);
  playReadyState(scope);
  trackListeners();
  const undos = [
    trackJQuery(),
    trackConnections(),
    trackSound(),
    trackCustomElements((file) =>
      scope.incidents.push({ kind: 'defines', script: runningScript(), file }),
    ),
    trackObservers(),
    trackTimers(),
    trackRoot(),
    trackHead(),
    trackAddedScripts(),
  ];
  watchCreating();
  keepDefinitionsOpen();
  meetUnannouncedScripts();
  // Last, since it takes stock of the properties, our hooks among them.
  followParser();
  return scope;
}
