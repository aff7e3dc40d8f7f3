import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '../support/test.ts';

test('the request wrapper and its cache context tell requests apart', async ({ tab, page }) => {
  const path = '/api-test/request';
  await tab.logIn('member');
  await tab.open(path);
  await expect(tab.heading).toHaveText('[false,false,false]');
  const ways = {
    '[true,false,false]': () => Promise.resolve(),
    '[true,true,false]': () => page.locator('#link').hover(),
    '[true,false,true]': () => tab.read('Drupal.RefreshLess.preload(link)'),
  };
  for (const [expected, prepare] of Object.entries(ways)) {
    await page.mouse.move(0, 0);
    await tab.openFixture({ html: `<a id="link" href="${path}">Link</a>` });
    await prepare();
    await expect
      .poll(() => tab.events('prefetch', 'preload'))
      .toHaveLength(expected === '[true,false,false]' ? 0 : 1);
    await tab.visit(path);
    await expect(tab.heading).toHaveText(expected);
  }
});

test('the kill switch and the route option make a page an ordinary one, each time', async ({
  tab,
  site,
}) => {
  for (const [path, reason] of [
    ['/api-test/kill', 'missing_signals'],
    ['/api-test/kill', 'missing_signals'],
    [`/opted-out${site.fixture()}`, 'excluded'],
  ] as const) {
    await tab.openFixture();
    await tab.expectFullLoad(reason, () => tab.clickTo(path));
    expect(await tab.read('window.Turbo')).toBeUndefined();
    if (path.includes('kill')) await expect(tab.heading).toHaveText('[false,true]');
  }
});

test('the cookie switches one browser off, at once, and no other', async ({
  tab,
  site,
  context,
}) => {
  const [warm, cold] = [await tab.openFixture(), site.fixture()];
  await tab.read(`document.cookie = 'refreshless-disable=1; path=/'`);
  await tab.expectFullLoad('excluded', () => tab.clickTo(cold));
  for (const expected of [false, true]) {
    for (const path of [warm, cold]) {
      await tab.open(path);
      expect(await tab.read('!!window.Turbo')).toBe(expected);
    }
    await context.clearCookies();
  }
});

test('the status report warns of a theme’s script and of the old library, which the hidden submodule provides', async ({
  tab,
  site,
  page,
}) => {
  const entry = page.locator('.system-status-report__row', { hasText: /^\s*RefreshLess/ });
  await tab.logIn();
  await tab.open('/admin/reports/status');
  await expect(entry).toContainText('Nothing is known to interfere');

  await site.php(`\\Drupal::service('theme_installer')->install(['refreshless_test_theme']);`);
  await tab.reload();
  await expect(entry).toContainText(
    /gets a full load, because of \S+waiting\.js.*extends refreshless_turbo\/refreshless/s,
  );

  await site.enable('refreshless_turbo');
  await site.configure('system.theme', { default: 'refreshless_test_theme' });
  await tab.openFixture();
  expect(await tab.read('runs')).toEqual(['two', 'three']);
});

test.describe(() => {
  test.use({ siteName: 'umami' });
  test('Drupal’s extractor finds each string of the source in the minified bundles', async ({
    site,
  }) => {
    const sources = ['js/src', 'modules/refreshless_debug/js/src'].flatMap((folder) =>
      readdirSync(folder, { recursive: true, encoding: 'utf8' })
        .filter((name) => name.endsWith('.ts'))
        .map((name) => readFileSync(`${folder}/${name}`, 'utf8')),
    );
    const strings = sources.flatMap((source) =>
      [...source.matchAll(/Drupal\.t\(\s*(['"])(.*?)\1/g)].map(([, , text]) => text),
    );
    const found =
      await site.php(`foreach (['js/dist/refreshless.js', 'js/dist/partials.js', 'js/dist/downloads.js', 'js/dist/view-frame.js', 'modules/refreshless_debug/js/dist/refreshless_debug.js', 'modules/refreshless_debug/js/dist/check.js'] as $file) _locale_parse_js_file("modules/refreshless/$file");
      return array_map(fn ($string) => $string->source, \\Drupal::service('locale.storage')->getStrings(['type' => 'javascript']));`);
    expect(strings.length).toBeGreaterThan(20);
    expect(found).toEqual(expect.arrayContaining(strings));
  });

  test('Locale reads the bundles that a page only names', async ({ tab, site }) => {
    await tab.open('/es');
    const parsed = await site.php(
      `return implode(' ', \\Drupal::state()->get('system.javascript_parsed'));`,
    );
    for (const file of ['refreshless.js', 'partials.js', 'downloads.js'])
      expect(parsed).toContain(`js/dist/${file}`);
  });
});
