import { areBehaviorsAttached, detachBehaviors, rememberBehaviors } from '../drupal/behaviors.ts';
import { isServerSetting, presentSettings } from '../drupal/settings.ts';
import { SleepingBehaviors } from '../drupal/sleeping-behaviors.ts';
import { clearPasswords } from '../forms/fields.ts';
import { editsOneVersion, enableButtons } from '../forms/sent.ts';
import { type Entry, historyHas, noteTyped } from '../history/entries.ts';
import { addressIsAhead, atShownAddress } from '../history/history.ts';
import { snapshotHead } from '../render/head-snapshot.ts';
import { ViewState } from '../render/view-state.ts';
import { isPastLoading, playPageEnd, rememberDocument } from '../scripts/document-events.ts';
import { forgetPerPageFiles } from '../scripts/ledger.ts';
import { shelf, type Shelved } from '../store/shelf.ts';
import { mayKeepShownPage, rememberShownPage, storeShownPage } from '../store/shown-page.ts';
import { all } from '../support/dom.ts';
import { endPage } from '../support/page-lifetime.ts';
import { type PausedScope, scope } from '../support/page-scope.ts';
import { temporaryElement } from '../support/script-tag.ts';
import type { Prepared } from './prepare.ts';
import type { Visit } from './visit.ts';

/** A page that is set aside with its own nodes. Nothing of it is in effect. */
export interface LivePage extends Shelved {
  /** Stands for the page in its history entries. */
  key: object;
  body: HTMLElement;
  /** Makes a document with the page's root and head. */
  makeHead: () => Document;
  settings: DrupalSettings;
  scope: PausedScope;
  behaviors: SleepingBehaviors;
  view: ViewState;
  /** Makes the page the one shown, to its scripts and to us. Its markup must be back. */
  resume: () => void;
  playReturn: (lifetime: AbortSignal) => void;
}

/** A site's file that is to run on each page, and a frame whose request would be cut off. */
const cannotSleep =
  'script[data-refreshless-rerun]:not([data-refreshless-lasting=core]),turbo-frame[aria-busy]';

function maySetAside({ action, form, post }: Visit, { page }: Prepared): boolean {
  const keepsEntry = action === 'advance' || (action === 'restore' && addressIsAhead());
  const isSavedForm = !!form && !post && !!page.stamp?.hasMessages && editsOneVersion(form);
  return (
    keepsEntry &&
    !isSavedForm &&
    mayKeepShownPage() &&
    areBehaviorsAttached() &&
    isPastLoading() &&
    !document.querySelector(cannotSleep)
  );
}

function playEnd(isSetAside: boolean): void {
  const play = (): void => {
    playPageEnd(isSetAside);
  };
  if (scope.awaitsEnd) atShownAddress(play);
  else play();
}

function detach({ flags }: Prepared, isCached: boolean): void {
  detachBehaviors([
    ...(isCached ? (['refreshless:before-cache'] as const) : []),
    ...(flags.isCachedSnapshot ? (['refreshless:cached-snapshot'] as const) : []),
    'unload',
  ]);
}

function endScope(): [PausedScope, restoreFiles: () => void] {
  endPage();
  return [scope.end(isServerSetting), forgetPerPageFiles()];
}

/** In a function of its own, since a closure beside the next page would keep that in memory. */
function livePage(
  parts: Omit<LivePage, 'elements' | 'isInHistory' | 'resume'>,
  restorers: (() => void)[],
): LivePage {
  return {
    ...parts,
    elements: 0,
    isInHistory: () => historyHas(({ page }) => page === parts.key),
    resume() {
      parts.scope.resume();
      for (const restore of restorers) restore();
      scope.begin();
    },
  };
}

/** Ends the page now shown. Gives it if it may be set aside. */
export function leavePage(visit: Visit, prepared: Prepared, entry: Entry): LivePage | undefined {
  const { body } = document;
  const key = maySetAside(visit, prepared) && entry.page;
  noteTyped(entry);
  if (!key) {
    playEnd(false);
    detach(prepared, storeShownPage(false));
    endScope();
    return undefined;
  }

  const view = new ViewState(body);
  const restorers = [rememberShownPage(), rememberBehaviors()];
  const playReturn = rememberDocument();
  playEnd(true);
  storeShownPage(true);
  const behaviors = new SleepingBehaviors(document, () => {
    detach(prepared, true);
  });
  const [paused, restoreFiles] = endScope();
  behaviors.dismissIdle();
  if (visit.form) enableButtons(visit.form);
  const makeHead = snapshotHead(prepared.stylesheets.added);
  const settings = presentSettings();
  return livePage({ key, body, makeHead, settings, scope: paused, behaviors, view, playReturn }, [
    ...restorers,
    restoreFiles,
  ]);
}

/** Call it when the next page's body is in, with the page that leavePage() gave, if any. */
export function setAside(page: LivePage | undefined): void {
  // A listener's own `render` function may have taken the body apart, or kept it.
  if (!scope.takeLoss() && page?.body.firstElementChild && !page.body.isConnected) {
    for (const element of all(temporaryElement, page.body)) element.remove();
    clearPasswords(page.body);
    shelf.put(page.key, { ...page, elements: page.body.getElementsByTagName('*').length });
  }
  shelf.prune();
}
