import type { Tab } from '../../../../tests/browser/support/tab.ts';
import { expect, test } from '../../../../tests/browser/support/test.ts';

function listen(tab: Tab) {
  const lines: string[] = [];
  tab.page.on('console', (message) => lines.push(message.text()));
  return (pattern: RegExp) => lines.filter((line) => pattern.test(line));
}

test.beforeEach(({ site }) => site.enable('refreshless_debug'));

test('it logs a navigation, and why there was no prefetch or a full load, only for those who may see it', async ({
  tab,
  site,
  page,
}) => {
  const logged = listen(tab);
  await tab.logIn('editor');
  expect(await (await tab.open(site.fixture()))?.text()).not.toMatch(/refreshless_?debug/i);

  await tab.logIn();
  const [refused, optedOut] = [site.fixture(), site.fixture()];
  await tab.openFixture({ html: `<a id="link" href="${refused}">Link</a>` });
  await page.locator('#link').hover();
  await expect
    .poll(() => logged(/not prefetched: its route is not known to be safe/))
    .toHaveLength(1);
  await tab.click('#link');
  expect(logged(/took \d+ ms/)).toEqual([expect.stringContaining(refused)]);
  expect(logged(/^\d+ ms refreshless:(navigation-response|render|load) /)).toHaveLength(3);
  await tab.navigate(() => tab.clickTo(optedOut, { 'data-turbo-prefetch': 'false' }));
  expect(logged(/not prefetched: it has data-turbo-prefetch/)).toEqual([
    expect.stringContaining(optedOut),
  ]);

  await tab.go('/admin/content');
  expect(logged(/full load \(theme\): the page has another theme/)).toHaveLength(1);
});

test('it names scripts that wait for the document or pile up, with library and remedy, and no others', async ({
  tab,
  site,
}) => {
  const logged = listen(tab);
  await tab.logIn();
  const fixture = { libraries: ['leaky', 'tidy', 'plugin', 'one'] };
  await tab.openFixture(fixture);
  for (let round = 0; round < 3; round++) await tab.visit(site.fixture(fixture));
  await tab.openFixture({ libraries: ['waiting', 'ready'] });

  expect(logged(/\(library |not in a library/).sort()).toEqual([
    expect.stringMatching(
      /leaky\.js \(library refreshless_test\/leaky\) adds another global resize on every page.*detach\(\)/,
    ),
    expect.stringMatching(/leaky\.js .* adds another global scroll\.leaky on every page/),
    expect.stringMatching(/leaky\.js .* adds another global setInterval on every page/),
    expect.stringMatching(/ready\.js \(library refreshless_test\/ready\) only starts once/),
    expect.stringMatching(
      /waiting\.js \(library refreshless_test\/waiting\) only starts once.*run again on each page/,
    ),
  ]);
});
