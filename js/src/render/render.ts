import { attachBehaviors, detachBehaviors } from '../drupal/behaviors.ts';
import { readSettings, updateSettings } from '../drupal/settings.ts';
import { emit, emitTurbo } from '../events/emit.ts';
import type { RenderFlags, RenderFunction } from '../events/map.ts';
import { enterPage } from '../navigation/history.ts';
import { scrollTo } from '../navigation/scroll.ts';
import type { Visit } from '../navigation/visit.ts';
import { endPage, pageSignal } from '../page/lifetime.ts';
import { parseHtml } from '../page/noscript.ts';
import type { Page } from '../page/page.ts';
import { documentStamp } from '../page/stamp.ts';
import { PageScripts } from '../scripts/page-scripts.ts';
import { unlessAborted } from '../support/async.ts';
import { beforeRender, replaceBody } from './before-render.ts';
import { replaceHead } from './head.ts';
import { changeRootAttributes } from './root-attributes.ts';
import { StylesheetChange } from './stylesheets.ts';

let serverRoot = parseHtml(`<html ${documentStamp?.root ?? ''}>`).documentElement;

/**
 * Shows a page. Returns the reason if it turns out to need a full load.
 *
 * The old page stays whole until the new one's styles are there. Up to then a
 * newer visit ends this one; from then on, only a newer page does.
 */
export async function render(page: Page, visit: Visit): Promise<string | undefined> {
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
    if (!(await stylesheets.load(visit.signal))) return 'stylesheet_failed';
    await unlessAborted(visit.signal, scripts.headDownloads());

    // No frame is painted from here until the new body is in.
    detachBehaviors('unload');
    endPage();
    visit.shown = true;
  } finally {
    if (!visit.shown) stylesheets.discard();
  }
  const signal = pageSignal();
  const position = enterPage(page.url, visit.action);
  updateSettings(settings);
  replaceHead(page);
  changeRootAttributes(serverRoot, page.document.documentElement);
  serverRoot = page.document.documentElement.cloneNode() as HTMLElement;
  stylesheets.apply();
  await unlessAborted(signal, exchangeBodies(exchange, newBody));
  scrollTo(position ?? [0, 0]);

  const reason = await scripts.run(signal);
  if (reason) return reason;
  emit('render', { ...flags, renderMethod: 'replace' });
  emitTurbo('render', { renderMethod: 'replace' });
  attachBehaviors();
  return undefined;
}

async function exchangeBodies(exchange: RenderFunction, newBody: HTMLElement): Promise<void> {
  try {
    await exchange(document.body, newBody);
  } catch (error) {
    // A listener's function must not stop the navigation.
    reportError(error);
    if (document.body !== newBody) replaceBody(document.body, newBody);
  }
}
