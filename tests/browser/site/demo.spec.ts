import { expect, test } from '../support/test.ts';

test.use({ siteName: 'demo' });

test('the demo preloads its menu, and fades between pages', async ({ tab, site, page }) => {
  await tab.open('/en');
  // The menu's other links are this page's own, and one that has no voucher.
  await expect.poll(() => tab.events('preload')).toHaveLength(2);
  await tab.click(page.locator('#block-umami-main-menu').getByRole('link', { name: 'Recipes' }));
  await expect.poll(() => tab.events('page-hidden', 'page-revealed')).toHaveLength(2);
  expect(site.proxy.requests('/en/recipes')).toEqual([]);
});

test('the demo has a framed view, a lazy block and a form in a modal', async ({ tab, page }) => {
  await tab.open('/en/recipes');
  await tab.click(page.getByRole('link', { name: 'Next page' }));
  expect([tab.path, await tab.events('render')]).toEqual(['/en/recipes?page=1', []]);

  await page.locator('turbo-frame[loading=lazy]').scrollIntoViewIfNeeded();
  await expect(page.locator('turbo-frame').getByRole('link', { name: 'Vegetarian' })).toBeVisible();

  await tab.click(page.getByRole('link', { name: 'Examples' }));
  await page.getByRole('link', { name: 'Subscribe' }).click();
  await expect(page.getByRole('dialog').locator('turbo-frame form')).toBeVisible();
  expect(tab.errors).toEqual([]);
});
