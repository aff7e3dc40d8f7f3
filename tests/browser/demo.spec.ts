import { expect, test } from './support/test.ts';

test.use({ siteName: 'demo' });

test('the demo preloads its menu, and fades between pages', async ({ tab, site, page }) => {
  await tab.open('/en');
  await expect.poll(() => tab.events('preload')).toHaveLength(2);
  await tab.click(page.locator('#block-umami-main-menu').getByRole('link', { name: 'Recipes' }));
  await expect.poll(() => tab.events('page-hidden', 'page-revealed')).toHaveLength(2);
  expect(site.proxy.requests('/en/recipes')).toEqual([]);
});
