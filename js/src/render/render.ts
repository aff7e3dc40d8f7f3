import { readFields, writeFields } from '../cache/fields.ts';
import { noteShownPage, storeShownPage } from '../cache/shown-page.ts';
import { attachBehaviors, detachBehaviors } from '../drupal/behaviors.ts';
import { readSettings, updateSettings } from '../drupal/settings.ts';
import { emit, emitTurbo } from '../events/emit.ts';
import type { RenderFlags } from '../events/map.ts';
import { currentEntry } from '../navigation/entries.ts';
import { addressIsAhead, enterPage } from '../navigation/history.ts';
import { beginLoading } from '../navigation/loading.ts';
import { mayOpenOwnDocument } from '../navigation/own-document.ts';
import { browserIsNavigating } from '../navigation/pending.ts';
import { placeVisitor } from '../navigation/scroll.ts';
import type { Visit } from '../navigation/visit.ts';
import { endPage, pageSignal } from '../page/lifetime.ts';
import type { Page } from '../page/page.ts';
import { spendDocument } from '../page/spent.ts';
import { preloadAssets } from '../prefetch/preload-assets.ts';
import { PageScripts } from '../scripts/page-scripts.ts';
import { unlessAborted } from '../support/async.ts';
import { root } from '../support/dom.ts';
import { applyOptions } from '../turbo/index.ts';
import { beforeRender } from './before-render.ts';
import { exchangeBodies } from './body.ts';
import { replaceHead } from './head.ts';
import { finishStream } from './finish-stream.ts';
import { holdPlace } from './hold-place.ts';
import { findKeptElements } from './kept-elements.ts';
import { endOfPress, watchPreview } from './preview-use.ts';
import { changeRootAttributes, unlockScrolling } from './root-attributes.ts';
import { StylesheetChange } from './stylesheets.ts';

const previewAttribute = 'data-turbo-preview';

export function showsPreview(): boolean {
  return root.hasAttribute(previewAttribute);
}

/**
 * Shows a page. Returns the reason if it turns out to need a full load.
 *
 * The old page stays whole until the new one's styles are there. Up to then a
 * newer visit ends this one; from then on, only a newer page does.
 */
export async function render(
  page: Page,
  visit: Visit,
  origin: 'server' | 'store' | 'preview' = 'server',
): Promise<string | undefined> {
  let obstacle: string | undefined;
  // The answer to a POST is shown as well as it can be, unless a new document can mend it.
  const carryOn = async (reason: string, hasDoneNothing = false): Promise<boolean> => {
    const mayStartAfresh = hasDoneNothing && !browserIsNavigating();
    if (visit.post && !(mayStartAfresh && (await mayOpenOwnDocument(page)))) spendDocument(reason);
    else obstacle = reason;
    return !obstacle;
  };

  const isPreview = origin === 'preview';
  const isCachedSnapshot = origin !== 'server';
  const previousPreview = showsPreview();
  const flags: RenderFlags = {
    isCachedSnapshot,
    isPreview,
    previousPreview,
    isFreshReplacingPreview: previousPreview && !isCachedSnapshot,
  };
  const newBody = page.document.body;
  preloadAssets(page);
  const exchange = await unlessAborted(visit.signal, beforeRender(newBody, flags));
  const scripts = new PageScripts(page, isPreview);
  const settings = readSettings(page.document);

  const stylesheets = new StylesheetChange(page);
  try {
    if (!(await stylesheets.load(visit.signal)) && !(await carryOn('stylesheet_failed')))
      return obstacle;
    await unlessAborted(visit.signal, scripts.getReady());
    await unlessAborted(visit.signal, endOfPress());
    visit.shown = true;
  } finally {
    if (!visit.shown) stylesheets.discard();
  }

  // No frame is painted from here until the new body is in.
  const carryOver = visit.action === 'restore' && !addressIsAhead() && holdPlace(previousPreview);
  const { position, typed } = enterPage(page.url, visit.action, (entry) => {
    entry.typed = readFields(entry.isAnswer);
    detachBehaviors([
      ...(storeShownPage() ? (['refreshless:before-cache'] as const) : []),
      ...(isCachedSnapshot ? (['refreshless:cached-snapshot'] as const) : []),
      'unload',
    ]);
    endPage();
  });
  currentEntry().isAnswer = !!visit.post;
  const loaded = isPreview ? undefined : beginLoading();
  noteShownPage(page, !isPreview && !visit.post && !page.rest);
  const signal = pageSignal();
  if (page.rest && visit.cancel) signal.addEventListener('abort', visit.cancel);
  const kept = findKeptElements();
  updateSettings(settings);
  replaceHead(page, isPreview);
  changeRootAttributes(page);
  if (page.stamp) applyOptions(page.stamp.options);
  root.toggleAttribute(previewAttribute, isPreview);
  stylesheets.apply();
  await unlessAborted(signal, exchangeBodies(exchange, newBody, kept, isPreview));
  if (carryOver) carryOver();
  else if (typed) writeFields(typed);
  unlockScrolling();
  const settle = placeVisitor(position, signal);
  if (isPreview) watchPreview(signal);

  await scripts.run(signal, carryOn);
  if (obstacle) return obstacle;
  emit('render', { ...flags, renderMethod: 'replace' });
  emitTurbo('render', { renderMethod: 'replace' });
  if (isPreview) return undefined;

  attachBehaviors();
  // As in a full load, the document's events come after BigPipe's last block.
  const finish = (): void => {
    if (!signal.aborted) scripts.callWaitingListeners();
    loaded?.();
  };
  if (page.rest) void finishStream(page, page.rest, signal).then(finish);
  else finish();
  settle();
  Drupal.announce(Drupal.checkPlain(document.title));
  return undefined;
}
