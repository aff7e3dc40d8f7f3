import { attachBehaviors, detachBehaviors } from '../drupal/behaviors.ts';
import { readSettings, updateSettings } from '../drupal/settings.ts';
import { emit, emitTurbo } from '../events/emit.ts';
import type { RenderFlags } from '../events/map.ts';
import { enterPage } from '../navigation/history.ts';
import { placeVisitor } from '../navigation/scroll.ts';
import type { Visit } from '../navigation/visit.ts';
import { endPage, pageSignal } from '../page/lifetime.ts';
import { parseHtml } from '../page/noscript.ts';
import type { Page } from '../page/page.ts';
import { spendDocument } from '../page/spent.ts';
import { documentStamp } from '../page/stamp.ts';
import { PageScripts } from '../scripts/page-scripts.ts';
import { unlessAborted } from '../support/async.ts';
import { beforeRender } from './before-render.ts';
import { exchangeBodies } from './body.ts';
import { replaceHead } from './head.ts';
import { findKeptElements } from './kept-elements.ts';
import { changeRootAttributes, unlockScrolling } from './root-attributes.ts';
import { StylesheetChange } from './stylesheets.ts';

let serverRoot = parseHtml(`<html ${documentStamp?.root ?? ''}>`).documentElement;

/**
 * Shows a page. Returns the reason if it turns out to need a full load.
 *
 * The old page stays whole until the new one's styles are there. Up to then a
 * newer visit ends this one; from then on, only a newer page does.
 */
export async function render(page: Page, visit: Visit): Promise<string | undefined> {
  let obstacle: string | undefined;
  // The answer to a POST is shown as well as it can be, come what may.
  const carryOn = (reason: string): boolean => {
    if (visit.post) spendDocument(reason);
    else obstacle = reason;
    return !obstacle;
  };

  const flags: RenderFlags = {
    isCachedSnapshot: false,
    isPreview: false,
    previousPreview: false,
    isFreshReplacingPreview: false,
  };
  const newBody = page.document.body;
  const scripts = new PageScripts(page);
  const exchange = await unlessAborted(visit.signal, beforeRender(newBody, flags));
  scripts.replan();
  const settings = readSettings(page.document);

  const stylesheets = new StylesheetChange(page);
  try {
    if (!(await stylesheets.load(visit.signal)) && !carryOn('stylesheet_failed')) return obstacle;
    await unlessAborted(visit.signal, scripts.headDownloads());
    visit.shown = true;
  } finally {
    if (!visit.shown) stylesheets.discard();
  }

  // No frame is painted from here until the new body is in.
  const position = enterPage(page.url, visit.action, () => {
    detachBehaviors('unload');
    endPage();
  });
  const signal = pageSignal();
  const kept = findKeptElements();
  updateSettings(settings);
  replaceHead(page);
  changeRootAttributes(serverRoot, page.document.documentElement);
  serverRoot = page.document.documentElement.cloneNode() as HTMLElement;
  stylesheets.apply();
  await unlessAborted(signal, exchangeBodies(exchange, newBody, kept));
  unlockScrolling(serverRoot);
  const settle = placeVisitor(position, signal);

  await scripts.run(signal, carryOn);
  if (obstacle) return obstacle;
  emit('render', { ...flags, renderMethod: 'replace' });
  emitTurbo('render', { renderMethod: 'replace' });
  attachBehaviors();
  scripts.callWaitingListeners();
  settle();
  Drupal.announce(Drupal.checkPlain(document.title));
  return undefined;
}
