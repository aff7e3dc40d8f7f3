import { emit, emitTurbo } from '../events/emit.ts';
import type { Visit } from '../navigation/visit.ts';
import type { Page } from '../page/page.ts';
import { unlessAborted } from '../support/async.ts';
import { all } from '../support/dom.ts';
import { scrollPosition, scrollTo } from '../support/viewport.ts';
import { morphBodies } from '../turbo/frames.ts';
import { addLibraries, runContentScripts } from './assets.ts';
import { main } from './borrowed.ts';
import { guardMorphs, knowsServerBody } from './morph-guard.ts';

const flags = {
  isCachedSnapshot: false,
  isPreview: false,
  previousPreview: false,
  isFreshReplacingPreview: false,
};

/** Brings the page now shown up to date, in place. */
export async function morphPage(page: Page, visit: Visit): Promise<boolean> {
  if (!knowsServerBody()) return false;
  const { body } = document;
  const newBody = page.document.body;
  const exchange = await unlessAborted(
    visit.signal,
    main.beforeRender(newBody, flags, morphBodies, 'morph'),
  );

  const stylesheets = new main.StylesheetChange(page);
  try {
    // The old page is still usable if one of them fails.
    await stylesheets.load(visit.signal);
    visit.shown = true;
  } finally {
    if (!visit.shown) stylesheets.discard();
  }

  const position = scrollPosition();
  const oldScripts = new Set(all('script'));
  // What was typed into a form that has been sent is done with.
  const carryOver = main.carryOverFields(visit.form);
  const libraries = document.createDocumentFragment();
  libraries.append(...all('script[src]', page.document).map((script) => script.cloneNode()));
  const settings = main.readSettings(page.document);

  if (page.url.href !== location.href) history.replaceState(history.state, '', page.url);
  main.noteShownPage(page, !visit.post);
  main.replaceHead(page, false);
  main.changeRootAttributes(page);
  stylesheets.apply();
  await guardMorphs(body, () => exchange(body, newBody), { replace: visit.form && [visit.form] });
  main.updateSettings(settings);
  carryOver();
  scrollTo(position);

  await addLibraries(libraries);
  await runContentScripts(
    all<HTMLScriptElement>('body script').filter((script) => !oldScripts.has(script)),
  );
  emit('render', { ...flags, renderMethod: 'morph' });
  emitTurbo('render', { renderMethod: 'morph' });
  Drupal.attachBehaviors(document, drupalSettings);
  emit('attach', {});
  return true;
}
