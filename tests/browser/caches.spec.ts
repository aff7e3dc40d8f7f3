import { expectParity } from './support/parity.ts';
import { expect, test } from './support/test.ts';

test('Page Cache answers our request with what a full load stored, and the other way round', async ({
  tab,
  site,
}) => {
  const [first, second] = [site.fixture(), site.fixture()];
  await tab.open(first);
  await tab.visit(second);
  await tab.visit(first);
  await tab.open(second);
  for (const path of [first, second]) {
    expect(
      site.proxy.requests(path).map(({ responseHeaders }) => responseHeaders?.['x-drupal-cache']),
    ).toEqual(['MISS', 'HIT']);
  }
});

test('Dynamic Page Cache answers our request in a session', async ({ tab, site }) => {
  await tab.logIn('editor');
  const start = await tab.openFixture();
  await tab.visit(site.fixture());
  await tab.visit(start);
  expect(
    site.proxy
      .requests(start)
      .map(({ responseHeaders }) => responseHeaders?.['x-drupal-dynamic-cache']),
  ).toEqual(['MISS', 'HIT']);
});

test('BigPipe streams full loads, and its placeholders are filled after a click', async ({
  tab,
  site,
  page,
}) => {
  await tab.logIn('member');
  const placeholder = {
    html: '<p class="sample widget">Streamed</p>',
    libraries: ['refreshless_test/one'],
    settings: { test: { name: 'late' } },
  };
  const streamed = site.fixture({ placeholder });
  expect(await (await tab.open(streamed))?.text()).toContain(
    'data-big-pipe-replacement-for-placeholder-with-id',
  );
  await expect(page.getByText('Streamed')).toHaveAttribute('data-once', 'test-one');

  await expectParity(tab, site.fixture());
  expect(await tab.read('drupalSettings.test')).toBeUndefined();
  await expectParity(tab, streamed);
  await expect(page.getByText('Streamed')).toHaveAttribute('data-once', 'test-one');
  await expect(page.getByText('Streamed')).toHaveCSS('color', 'rgb(1, 0, 0)');
  expect(await tab.read('runs')).toEqual(['one']);
});
