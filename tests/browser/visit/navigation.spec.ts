import { expectParity } from '../support/parity.ts';
import { expect, test } from '../support/test.ts';

test('403 and 404 pages render like any other', async ({ tab, site }) => {
  await tab.openFixture({ libraries: ['two'] });
  for (const [path, title] of [
    ['/admin', 'Access denied'],
    ['/nowhere', 'Page not found'],
  ] as const) {
    await expectParity(tab, path);
    await expect(tab.heading).toHaveText(title);
  }
  await tab.visit(site.fixture({ libraries: ['two'] }));
  expect(await tab.read('runs')).toEqual(['two']);
});

test('Back and Forward show the right page', async ({ tab, site }) => {
  const start = await tab.openFixture({ libraries: ['one'] });
  const next = site.fixture({ title: 'Next', libraries: ['two'] });
  await tab.visit(next);
  await tab.back();
  expect(tab.path).toBe(start);
  await expectParity(tab);
  await tab.forward();
  expect(tab.path).toBe(next);
  await expectParity(tab);
});

test('Drupal.RefreshLess.visit() and Turbo.visit() navigate, and can replace the entry', async ({
  tab,
  site,
}) => {
  const start = await tab.openFixture();
  await tab.navigate(() => tab.read(`Drupal.RefreshLess.visit('${site.fixture()}')`));
  await tab.navigate(() => tab.read(`Turbo.visit('${site.fixture()}', { action: 'replace' })`));
  await tab.navigate(() =>
    tab.read(
      `Drupal.RefreshLess.visit(new URL('${site.fixture({ title: 'Last' })}', location), { action: 'replace' })`,
    ),
  );
  await expect(tab.heading).toHaveText('Last');
  await tab.back();
  expect(tab.path).toBe(start);
});

test('Drupal.RefreshLess.visit() is a full load where the client has not started', async ({
  tab,
  site,
}) => {
  site.proxy.cut(/dist\/scope\.js/);
  await tab.openFixture();
  await tab.expectFullLoad(undefined, () =>
    tab.read(`Drupal.RefreshLess.visit('${site.fixture({ title: 'Next' })}')`),
  );
  await expect(tab.heading).toHaveText('Next');
});

test('Turbo’s own prefetching and preloading are off', async ({ tab, site, page }) => {
  await tab.logIn('editor');
  await page.clock.install();
  const marked = site.fixture();
  const fixture = {
    html: `<a href="${marked}" data-turbo-preload>Marked</a><turbo-frame></turbo-frame>`,
  };
  await tab.openFixture(fixture);
  await page.getByRole('link', { name: 'Log out' }).last().hover();
  await page.clock.runFor(1000);
  await tab.visit(site.fixture(fixture));
  await expect(page.getByRole('link', { name: 'Log out' }).last()).toBeVisible();
  expect(site.proxy.requests(marked)).toEqual([]);
});
