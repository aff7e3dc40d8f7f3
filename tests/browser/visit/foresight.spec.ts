import { createArticles } from '../support/content.ts';
import type { Tab } from '../support/tab.ts';
import { expect, test } from '../support/test.ts';

const hints = '/refreshless/foresight';

/** Follows a link that needs a full load, and gives who asked for its page. */
async function askers(tab: Tab, reason: string, path: string, target = path) {
  tab.site.proxy.log = [];
  await tab.expectFullLoad(reason, () => tab.clickTo(path));
  return tab.site.proxy.log
    .filter(({ url }) => url === target)
    .map(({ ours }) => (ours ? 'client' : 'browser'));
}

async function openWithHints(tab: Tab, path: string) {
  await tab.open(path);
  await expect.poll(() => tab.read(`sessionStorage['refreshless.hints']`)).toBeTruthy();
}

test('an excluded page is fetched once, under any spelling, and its path is not given away', async ({
  tab,
  site,
  page,
}) => {
  await createArticles(site, 3);
  await site.php(
    `\\Drupal\\path_alias\\Entity\\PathAlias::create(['path' => '/node/1', 'alias' => '/Café/😀'])->save();`,
  );
  const excluded_paths = ['/node/1', '/user/pass*', '*/tips'];
  await site.configure('refreshless.settings', { warm_up: true, excluded_paths });
  await openWithHints(tab, '/node/2');
  for (const path of ['/node/1', encodeURI('/Café/😀'), '/USER/password/?a=1']) {
    expect(await askers(tab, 'excluded', path), path).toEqual(['browser']);
    await tab.open('/node/2');
    await tab.settle();
    expect(site.proxy.requests(hints), 'the tab has the hints').toEqual([]);
  }
  expect(await askers(tab, 'excluded', '/filter/tips')).toEqual(['client', 'browser']);

  await tab.open('/node/2');
  for (const path of ['/node/3', '/node/11', '/user/login']) await tab.visit(path);
  expect(await (await page.request.get(site.url + hints)).text()).not.toMatch(/node|user|tips/);

  await site.configure('refreshless.settings', { excluded_paths: ['/user/login'] });
  await tab.open('/node/2');
  await tab.visit('/node/1');
});

test('the way into the administration’s theme and out of it is one request each', async ({
  tab,
  site,
}) => {
  await createArticles(site, 1);
  await site.configure('refreshless.settings', { warm_up: true });
  await tab.logIn();
  await openWithHints(tab, '/node/1');
  await tab.visit('/user/1');
  expect(await askers(tab, 'theme', '/admin/content')).toEqual(['browser']);
  await tab.visit('/node/add/page');
  expect(await askers(tab, 'theme', '/node')).toEqual(['browser']);
  expect(await askers(tab, 'theme', '/node/1/edit')).toEqual(['browser']);

  site.proxy.log = [];
  await tab.expectFullLoad('theme', () => tab.page.locator('#edit-submit').click());
  await expect(tab.page.getByText('has been updated')).toBeVisible();
  expect(site.proxy.requests('/node/1')).toMatchObject([{ ours: false }]);
});

test('an excluded administration is foreseen too; with nothing to foresee, nothing is asked', async ({
  tab,
  site,
}) => {
  await site.configure('refreshless.settings', { warm_up: true, admin_pages: false });
  await tab.openFixture();
  await expect.poll(() => site.proxy.requests(/refreshless\/stylesheets/)).not.toEqual([]);
  await tab.settle();
  expect(site.proxy.requests(hints)).toEqual([]);

  await tab.logIn();
  await openWithHints(tab, site.fixture());
  expect(await askers(tab, 'excluded', '/admin/content')).toEqual(['browser']);
});

test('a tab learns which page needs a full load, for half an hour', async ({ tab, site, page }) => {
  const library = site.library({ js: { 'a.js': '' }, refreshless: { full_load: 'enter' } });
  const target = site.fixture({ libraries: [library] });
  const start = await tab.openFixture();
  expect(await askers(tab, 'library', target)).toEqual(['client', 'browser']);
  await tab.open(start);
  expect(await askers(tab, 'library', target)).toEqual(['browser']);
  await tab.open(start);
  expect(await askers(tab, 'library', site.fixture({ redirect: target }), target)).toEqual([
    'browser',
  ]);

  await page.clock.setFixedTime(Date.now() + 31 * 60_000);
  await tab.open(start);
  expect(await askers(tab, 'library', target)).toEqual(['client', 'browser']);
});

test('a server’s passing error is no lesson', async ({ tab, site }) => {
  const target = site.fixture();
  const start = await tab.openFixture();
  const mend = site.proxy.answer(target, '<h1>Bad gateway', { 'Content-Type': 'text/html' }, 502);
  await tab.expectFullLoad('missing_signals', () => tab.clickTo(target));
  mend();
  await tab.open(start);
  await tab.visit(target);
});
