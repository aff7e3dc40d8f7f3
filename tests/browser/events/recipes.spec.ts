import { readFileSync } from 'node:fs';
import type { Tab } from '../support/tab.ts';
import { expect, test } from '../support/test.ts';

/** Opens a page that has a recipe as a deferred script, and returns its description. */
async function openWith(tab: Tab, recipe: string, html = '') {
  tab.site.proxy.answer('/recipe.js', readFileSync(`docs/recipes/${recipe}.js`, 'utf8'), {
    'content-type': 'text/javascript',
  });
  const fixture = {
    head: '<script defer src="/recipe.js"></script>',
    html,
    libraries: ['core/once'],
  };
  await tab.openFixture(fixture);
  return fixture;
}

test('page views are counted once each, also with a preview', async ({ tab, site }) => {
  await site.enablePreviews();
  const fixture = await openWith(tab, 'page-views');
  const [first, second] = [
    site.fixture({ ...fixture, title: 'First' }),
    site.fixture({ ...fixture, title: 'Second' }),
  ];
  for (const path of [first, second, first]) await tab.visit(path);
  expect(await tab.read(`dataLayer.map(({ page_title }) => page_title.split(' ')[0])`)).toEqual([
    'Start',
    'First',
    'Second',
    'First',
  ]);
});

test('a widget works on each page, and cleans up', async ({ tab, site, page }) => {
  const fixture = await openWith(tab, 'widget', '<p class="window-width"></p>');
  const old = await page.locator('.window-width').elementHandle();
  await tab.visit(site.fixture(fixture));
  await page.setViewportSize({ width: 900, height: 700 });
  await expect(page.locator('.window-width')).toHaveText('900');
  expect(await old.textContent()).toBe('1280');
});

test('a fade runs to its end before the page changes', async ({ tab, site }) => {
  await openWith(tab, 'fade');
  await tab.read(`addEventListener('refreshless:before-render', () => window.fade ??= document.body.getAnimations()[0]);
    addEventListener('refreshless:detach', () => window.state ??= fade.playState)`);
  await tab.visit(site.fixture());
  expect(await tab.read('state')).toBe('finished');
});

test('some links are left out', async ({ tab, site }) => {
  const fixture = await openWith(tab, 'leave-out');
  await tab.visit(site.fixture(fixture));
  await tab.expectFullLoad(undefined, () => tab.clickTo(`${site.fixture()}?print`));
});
