import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startApacheStack } from '../../../scripts/apache/stack.ts';
import { webRoot } from '../../../scripts/support/paths.ts';
import { blueprints } from '../support/blueprints.ts';
import { createArticles } from '../support/content.ts';
import { expectParity } from '../support/parity.ts';
import { Proxy } from '../support/proxy.ts';
import { TestSite } from '../support/site.ts';
import type { Tab } from '../support/tab.ts';
import { test as base, expect } from '../support/test.ts';

const setup = `${blueprints.standard.setup}
  \\Drupal::configFactory()->getEditable('system.advisories')->set('enabled', FALSE)->save();
  \\Drupal::configFactory()->getEditable('node.settings')->set('use_admin_theme', FALSE)->save();
  \\Drupal\\block\\Entity\\Block::load('olivero_powered')->setThirdPartySetting('refreshless', 'lazy', TRUE)->save();
  $view = \\Drupal\\views\\Entity\\View::load('frontpage');
  $view->getDisplay('default')['display_options']['pager']['options']['items_per_page'] = 2;
  $view->setThirdPartySetting('refreshless', 'framed_displays', ['page_1'])->save();`;

const test = base.extend<object, { onApache: TestSite }>({
  onApache: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const { site, server } = await startApacheStack({
        profile: 'standard',
        modules: ['refreshless_test', 'refreshless'],
        setup,
      });
      const served = new TestSite(site, server, await new Proxy().start(server.url));
      try {
        mkdirSync(join(site.folder, 'private/fixtures'));
        served.beginTest('apache');
        await createArticles(served, 3);
        await use(served);
      } finally {
        await served.stop();
      }
    },
    { scope: 'worker', timeout: 900_000 },
  ],
  site: async ({ onApache }, use) => {
    onApache.proxy.reset();
    await use(onApache);
  },
});

// One site, which is never reset.
test.describe.configure({ mode: 'serial' });
test.afterEach(({ tab }) => {
  expect(tab.errors).toEqual([]);
});

const link = (tab: Tab, name: string) => tab.page.getByRole('link', { name, exact: true }).first();
const teasers = (tab: Tab) => tab.page.locator('main article h2');

test('Apache follows core’s .htaccess, and Drupal runs on MariaDB', async ({ tab, site, page }) => {
  const headers = await (await tab.open('/node/1'))?.allHeaders();
  expect(headers).toMatchObject({
    server: expect.stringMatching(/^Apache\/2\.4.*Debian/),
    'content-encoding': 'gzip',
  });
  // Both files exist.
  expect((await page.request.get(`${site.url}/core/core.services.yml`)).status()).toBe(403);
  expect((await page.request.get(`${site.url}/core/misc/drupal.js`)).headers()).toMatchObject({
    'cache-control': 'max-age=31536000',
    'x-content-type-options': 'nosniff',
  });

  await tab.logIn();
  await tab.open('/admin/reports/status');
  await expect(page.locator('.system-status-general-info')).toContainText(/-MariaDB.*deb/);
});

test('a visitor browses in one document, with Page Cache and aggregation', async ({
  tab,
  site,
  page,
}) => {
  await tab.open('/user/password');
  for (const path of ['/node/2', '/search/node?keys=caf%C3%A9', '/user/login'])
    await expectParity(tab, path);
  expect(
    site.proxy.requests('/node/2').find(({ ours }) => ours)?.responseHeaders?.['x-drupal-cache'],
  ).toBe('HIT');
  expect(site.proxy.requests(/\/files\/js\/js_/)).not.toEqual([]);
  await expect(page.locator('link[href*="/files/css/css_"]')).not.toHaveCount(0);

  await tab.visit('/nowhere');
  await expect(tab.heading).toHaveText('Page not found');
  expect(tab.errors.splice(0)).toEqual([expect.stringContaining('404')]);
  await tab.back();
  await expect(tab.heading).toHaveText('Log in');
});

test('redirects keep the document, their fragment and their message', async ({ tab, site }) => {
  await tab.open('/node/1');
  await tab.visit('/user');
  expect(tab.path).toBe('/user/login');
  const second = site.fixture({ redirect: '/node/2#main-content', status: 301 });
  await tab.visit(site.fixture({ redirect: second, message: 'Moved.' }));
  expect(await tab.state()).toMatchObject({ path: '/node/2#main-content', messages: ['Moved.'] });
});

test('content is prefetched, and another page is refused', async ({ tab, site, page }) => {
  const action = site.fixture({ title: 'Action', effect: 'done' });
  const effect = () => site.php(`return \\Drupal::state()->get('refreshless_test.effect');`);
  await tab.openFixture({
    html: `<p><a href="${action}">Action</a></p><p><a href="/node/3">Content</a></p>`,
  });
  await link(tab, 'Action').hover();
  await expect.poll(() => site.proxy.speculations(action)).toMatchObject([{ status: 202 }]);
  expect(await effect()).toBeNull();

  await link(tab, 'Content').hover();
  await expect.poll(() => site.proxy.speculations('/node/3')).toMatchObject([{ status: 200 }]);
  await tab.click(link(tab, 'Content'));
  await expect(tab.heading).toHaveText('Article 3');
  expect(site.proxy.requests('/node/3')).toEqual([]);

  await tab.visit(action);
  expect([await page.locator('h1').innerText(), await effect()]).toEqual(['Action', 'done']);
});

test('a framed view turns its page, and a lazy block comes into view', async ({ tab, page }) => {
  await tab.open('/');
  await tab.click(page.getByRole('link', { name: 'Next page' }));
  await expect(teasers(tab)).toHaveText(['Article 1']);
  expect([tab.path, await tab.events('render')]).toEqual([expect.stringMatching(/page=1$/), []]);

  await tab.visit('/node/1');
  await page.locator('footer turbo-frame').scrollIntoViewIfNeeded();
  await expect(page.locator('turbo-frame #block-olivero-powered')).toBeVisible();
});

test('a member logs in, gets pages as BigPipe streams them, and logs out', async ({
  tab,
  site,
  page,
}) => {
  await tab.open('/user/login');
  await page.getByLabel('Username').fill('member');
  await page.getByLabel('Password').fill('wrong');
  expect(await tab.press('Log in')).toBe('same document');
  expect((await tab.state()).messages).toEqual([expect.stringContaining('Unrecognized')]);
  await page.getByLabel('Password').fill('secret');
  expect(await tab.press('Log in')).toBe('full load');
  await expect(tab.heading).toHaveText('member');
  expect(site.proxy.requests(({ method }) => method === 'POST')).toHaveLength(2);

  const waitFor = '/fixture/go-on';
  await tab.visit(site.fixture({ title: 'Shell', placeholder: { html: 'Streamed', waitFor } }));
  await expect(tab.heading).toHaveText('Shell');
  await expect(page.locator('main')).not.toContainText('Streamed');
  site.fixture({}, waitFor);
  await expect(page.locator('main')).toContainText('Streamed');
  await expectParity(tab, '/user/2/edit');

  expect(await tab.navigation(() => link(tab, 'Log out').click())).toBe('full load');
  await expect(link(tab, 'Log in')).toBeVisible();
});

test('an article is saved with an image that Ajax uploads, and a picture with its form', async ({
  tab,
  site,
  page,
}) => {
  const image = join(webRoot, 'core/misc/druplicon.png');
  await tab.logIn();
  await tab.open('/node/1');
  await tab.visit('/node/add/article');
  await page.getByLabel('Title', { exact: true }).fill('Soupe à l’oignon 🧅');
  await page.locator('.ck-editor__editable').fill('Two onions.');
  await page.getByLabel('Image', { exact: true }).setInputFiles(image);
  await page.getByLabel('Alternative text').fill('A drop');
  expect(await tab.press('Save')).toBe('same document');
  await expect
    .poll(() => tab.state())
    .toMatchObject({
      path: '/node/4',
      messages: ['Article Soupe à l’oignon 🧅 has been created.'],
    });
  await expect(page.locator('main')).toContainText('Two onions.');
  await expect(page.getByAltText('A drop')).not.toHaveJSProperty('naturalWidth', 0);

  await tab.logIn('member');
  await tab.open('/user/2/edit');
  // Without its change event, the file waits for the form.
  await tab.read(`addEventListener('change', (event) => event.stopPropagation(), true)`);
  await page.getByLabel('Picture').setInputFiles(image);
  // By the keyboard: core disables file fields when the mouse presses a button.
  await tab.navigate(() => page.getByRole('button', { name: 'Save' }).press('Enter'));
  expect(
    site.proxy.requests(({ url, body }) => url === '/user/2/edit' && body.includes('PNG')),
  ).toMatchObject([{ ours: true }]);
  const stored = await site.php(
    `return base64_encode(file_get_contents(\\Drupal\\user\\Entity\\User::load(2)->user_picture->entity->getFileUri()));`,
  );
  expect(stored).toBe(readFileSync(image, 'base64'));
});

test('once the module is uninstalled, the view and the block are plain ones', async ({
  tab,
  site,
  page,
  context,
}) => {
  await tab.logIn();
  await tab.open('/admin/modules/uninstall');
  await page.locator('#edit-uninstall-refreshless').check();
  expect(await tab.press('Uninstall')).toBe('same document');
  expect(await tab.press('Uninstall')).toBe('full load');
  await expect(page.locator('[data-drupal-messages]')).toContainText('have been uninstalled');
  await tab.settle();

  await context.clearCookies();
  expect((await tab.open('/'))?.status()).toBe(200);
  await expect(teasers(tab)).toHaveCount(2);
  await expect(page.locator('#block-olivero-powered')).toBeVisible();
  await expect(page.locator('turbo-frame, meta[name=refreshless]')).toHaveCount(0);
  expect(
    await site.php(`return \\Drupal::database()->query(
      "SELECT CONCAT(message, variables) FROM {watchdog} WHERE severity <= 3 OR type = 'php'",
    )->fetchCol();`),
    'errors in the log, of all the journeys',
  ).toEqual([]);
});
