import type { Tab } from '../support/tab.ts';
import { expect, test } from '../support/test.ts';

test.use({ siteName: 'umami' });

const formPath = '/admin/config/user-interface/refreshless';

/** Tells of each address whether its page has the client. */
async function areOn(tab: Tab, ...addresses: string[]) {
  const answers = [];
  for (const address of addresses) {
    const response = await tab.page.request.get(new URL(address, tab.site.url).href);
    answers.push((await response.text()).includes('dist/refreshless.js'));
  }
  return answers;
}

async function exclude(tab: Tab, lines: string) {
  await tab.open(formPath);
  await tab.page.getByLabel('Excluded pages').fill(lines);
  await tab.press('Save configuration');
  await expect(tab.page.getByText('The configuration options have been saved.')).toBeVisible();
}

test('a language’s prefix or domain means that language', async ({ tab, site, page }) => {
  const field = page.getByLabel('Excluded pages');
  await tab.logIn();
  await exclude(tab, '/es/*\n/en');
  await expect(field).toHaveValue('/es/*\n/en');
  expect(await areOn(tab, '/es', '/es/recipes', '/en', '/en/recipes')).toEqual([
    false,
    false,
    false,
    true,
  ]);

  await site.configure('language.negotiation', {
    'url.source': 'domain',
    'url.domains': { en: '127.0.0.1', es: 'localhost' },
  });
  await site.php('drupal_flush_all_caches();');
  const spanish = site.url.replace('127.0.0.1', 'localhost');
  await tab.open(formPath);
  await expect(field).toHaveValue('localhost/*\n127.0.0.1/');
  await exclude(tab, `${spanish}/recipes\n/es/articles`);
  expect(
    await areOn(tab, `${spanish}/recipes`, '/recipes', `${spanish}/articles`, '/es/articles'),
  ).toEqual([false, true, true, false]);
});

test('entries that an earlier release stored keep their meaning, and doubtful ones are named', async ({
  tab,
  site,
  page,
}) => {
  const entries = ['/es/articles', '/node/%', '/node/1, node/2', '/"/contact"', '/a?b', '/a%20b'];
  await site.configure('refreshless.settings', { excluded_paths: entries });
  await tab.logIn();
  await tab.open(formPath);
  await tab.press('Save configuration');
  expect(
    await site.php(`return \\Drupal::config('refreshless.settings')->get('excluded_paths');`),
  ).toEqual(entries);
  expect(await areOn(tab, '/es/articles', '/en/es/articles', '/en/node/1')).toEqual([
    true,
    false,
    true,
  ]);
  await expect(page.getByText('The configuration options have been saved.')).toBeVisible();
  await expect(page.locator('.messages--warning li')).toHaveText([
    /Line 1, \*:\/es\/articles/,
    /Line 2, \/node\/%/,
    /Line 3/,
    /Line 4/,
    /Line 6/,
  ]);

  await page.getByLabel('Excluded pages').fill('/node/%\n/user/%');
  await tab.press('Save configuration');
  await expect(page.locator('.messages--error')).toContainText('Line 2, /user/%: Write *');
});
