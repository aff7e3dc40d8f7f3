import type { TestSite } from '../support/site.ts';
import { Tab } from '../support/tab.ts';
import { expect, test } from '../support/test.ts';

const formPath = '/admin/config/user-interface/refreshless';
const set = (site: TestSite, values: Record<string, unknown>) =>
  site.configure('refreshless.settings', values);
const isOn = async (tab: Tab, path: string) =>
  (await (await tab.page.request.get(tab.site.url + path)).text()).includes('dist/refreshless.js');

test('the form needs its permission, is linked from Extend, and saves its defaults unchanged', async ({
  tab,
  site,
  page,
}) => {
  await tab.logIn('editor');
  expect((await tab.open(formPath))?.status()).toBe(403);
  await tab.logIn();
  await tab.open('/admin/modules');
  await expect(page.locator(`#edit-modules-refreshless-links-configure`)).toHaveAttribute(
    'href',
    formPath,
  );

  const saved = () => site.php(`return \\Drupal::config('refreshless.settings')->get();`);
  const defaults = await saved();
  await tab.open(formPath);
  await tab.press('Save configuration');
  expect([(await tab.state()).messages, await saved()]).toEqual([
    ['The configuration options have been saved.'],
    defaults,
  ]);
});

test('a mistake is named by its line and the input stays; a save reaches cached pages and open tabs', async ({
  tab,
  site,
  page,
  browser,
}) => {
  const visitor = await Tab.of(await browser.newPage(), site);
  const [excluded, other] = [site.fixture(), site.fixture()];
  for (const path of [excluded, other]) await visitor.open(path);

  await tab.logIn();
  await tab.open(formPath);
  const field = page.getByLabel('Excluded pages');
  const typed = `\ufeff ${site.url}${excluded.toUpperCase()}/ \n\nhttps://example.com/<b>`;
  await field.fill(typed);
  await page.getByRole('button', { name: 'Scripts that need help' }).click();
  await page.getByLabel('Libraries to run again').fill('absent/library');
  await tab.press('Save configuration');
  await expect(page.locator('[data-drupal-messages]')).toContainText(
    'Excluded pages: Line 3, https://example.com/<b>: This is not an address on this site.',
  );
  await expect(page.locator('[data-drupal-messages]')).toContainText(
    'Line 1, absent/library: No installed module or theme has this library.',
  );
  await expect(field).toHaveValue(typed);

  await field.fill(typed.replace(/https:.*/, 'user/*\n<FRONT>'));
  await page.getByLabel('Libraries to run again').fill('');
  await page.getByRole('button', { name: 'Themes and roles' }).click();
  for (const name of ['Anonymous user', 'Administrator'])
    await page.getByLabel(name, { exact: true }).check();
  await tab.press('Save configuration');
  await expect(field).toHaveValue(`${excluded}\n/user/*\n<front>`);

  await visitor.expectFullLoad('settings', () => visitor.clickTo(site.fixture()));
  expect([
    await isOn(visitor, excluded),
    await isOn(visitor, other),
    await isOn(visitor, '/'),
  ]).toEqual([false, true, false]);
  await visitor.page.close();
});

test('an excluded page is reached and left by a full load, and its controller runs once, for a POST too', async ({
  tab,
  site,
}) => {
  const excluded = site.fixture({ title: 'Excluded', uncached: true });
  await set(site, { excluded_paths: [excluded] });
  const start = await tab.openFixture({
    html: `<form method="post" action="${excluded}"><input name="a" value="1"><button>Send</button></form>`,
  });
  await tab.expectFullLoad('excluded', () => tab.clickTo(excluded));
  await tab.expectFullLoad(undefined, () => tab.read(`Drupal.RefreshLess.visit('${start}')`));
  expect(await tab.press('Send')).toBe('full load');
  expect(
    site.proxy
      .requests(excluded)
      .map(({ method, status, body }) => `${method} ${status} ${body.toString()}`),
  ).toEqual(['GET 202 ', 'GET 200 ', 'POST 202 a=1', 'POST 200 a=1']);
});

test.describe(() => {
  test.use({ siteName: 'umami' });
  test('a page is excluded by its alias or its system path, in any language', async ({
    tab,
    site,
  }) => {
    await site.php(
      `\\Drupal\\path_alias\\Entity\\PathAlias::create(['path' => '/node/3', 'alias' => '/Café'])->save();`,
    );
    await set(site, { excluded_paths: ['/node/1', '/about-umami', '/café'] });
    const about = await site.php(
      `return \\Drupal::service('path_alias.manager')->getPathByAlias('/about-umami');`,
    );
    for (const path of [
      '/en/recipes/deep-mediterranean-quiche',
      '/es/node/1',
      `/en${about}`,
      '/en/caf%C3%A9',
    ])
      expect(await isOn(tab, path), path).toBe(false);
    expect(await isOn(tab, '/en/node/2')).toBe(true);
  });
});

test('opt-in mode handles marked elements, and all of a listed page', async ({ tab, site }) => {
  const listed = site.fixture();
  await set(site, { mode: 'opt_in', opt_in_paths: [listed] });
  await tab.openFixture();
  await tab.expectFullLoad(undefined, () => tab.clickTo(site.fixture()));
  await tab.navigate(() => tab.clickTo(listed, { 'data-turbo': 'true' }));
  await tab.visit(site.fixture());
  await tab.expectFullLoad(undefined, () => tab.clickTo(site.fixture()));
});

test('forms, administration pages, themes and roles can be left out', async ({ tab, site }) => {
  const front = site.fixture({ html: '<form method="post"><button>Send</button></form>' });
  const where = async () => [await isOn(tab, front), await isOn(tab, `/admin${front}`)];
  await tab.logIn();
  await set(site, { forms: false, admin_pages: false });
  expect(await where()).toEqual([true, false]);
  await tab.open(front);
  expect(await tab.press('Send')).toBe('full load');
  await tab.visit(site.fixture());

  await set(site, { admin_pages: true, themes: ['claro'] });
  expect(await where()).toEqual([false, true]);
  await set(site, { themes: [], roles: ['content_editor'] });
  expect(await where()).toEqual([false, false]);
  await tab.logIn('editor');
  expect(await where()).toEqual([true, true]);
});

test('previews and the progress bar can be switched off, and its delay set', async ({
  tab,
  site,
  page,
}) => {
  await page.clock.install();
  for (const [settings, barAfter] of [
    [{ previews: false, progress_bar_delay: 2000 }, 2000],
    [{ progress_bar: false }, undefined],
  ] as const) {
    await set(site, settings);
    await page.clock.resume();
    await tab.openFixture();
    const stored = site.fixture({ title: 'Stored' });
    await tab.visit(stored);
    await tab.visit(site.fixture({ title: 'Last' }));
    await page.clock.pauseAt((await tab.read<number>('Date.now()')) + 60_000);
    await tab.read('recorded.length = 0');
    const slow = site.proxy.hold(stored);
    await tab.clickTo(stored);
    await slow.arrived;
    await page.clock.runFor(1999);
    expect(await tab.events('before-render', 'progress-bar-shown')).toEqual([]);
    await page.clock.runFor(1);
    expect(await tab.events('progress-bar-shown')).toHaveLength(barAfter ? 1 : 0);
  }
});

test('prefetch is for everyone, anonymous visitors or nobody, and for further paths, but never actions', async ({
  tab,
  site,
  page,
}) => {
  const listed = site.fixture();
  const preload = async (href: string) =>
    tab.read(
      `Drupal.RefreshLess.preload(Object.assign(document.body.appendChild(document.createElement('a')), { href: '${href}' }))`,
    );
  await set(site, { prefetch: 'anonymous', prefetch_paths: ['/*'] });
  await tab.openFixture();
  expect([
    await preload(listed),
    await preload('/user/reset/2/1/hash/login'),
    await preload('/big_pipe/no-js?destination=/'),
  ]).toEqual([true, false, false]);
  expect(site.proxy.speculations().map(({ status }) => status)).toEqual([200]);
  const headers = { 'X-Refreshless-Signals': '{}', 'X-Sec-Purpose': 'prefetch' };
  for (const action of ['/user/reset/2/1/hash/login', '/big_pipe/no-js?destination=/'])
    expect((await page.request.get(site.url + action, { headers })).status()).toBe(202);

  await tab.logIn('member');
  await tab.openFixture();
  expect(await preload(listed)).toBe(false);
  await page.context().clearCookies();
  await set(site, { prefetch: 'off' });
  await tab.openFixture();
  expect(await preload(listed)).toBe(false);
  expect(site.proxy.speculations()).toHaveLength(3);
});

test('a library can be given a re-run, or full loads', async ({ tab, site, page }) => {
  const waiting = await tab.openFixture({ libraries: ['waiting'] });
  await set(site, {
    rerun_libraries: ['refreshless_test/waiting'],
    full_load_libraries: ['refreshless_test/one'],
  });
  await tab.open(waiting);
  await tab.visit(site.fixture({ libraries: ['waiting'] }));
  await expect(page.locator('body')).toHaveAttribute('data-started', 'yes');
  await tab.expectFullLoad('library', () => tab.clickTo(site.fixture({ libraries: ['one'] })));
  await tab.expectFullLoad('library', () => tab.clickTo(waiting));
});
