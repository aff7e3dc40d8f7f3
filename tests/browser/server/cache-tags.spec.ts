import { createArticles } from '../support/content.ts';
import type { TestSite } from '../support/site.ts';
import { expect, test } from '../support/test.ts';

const aliases = `\\Drupal\\path_alias\\Entity\\PathAlias`;

async function get(site: TestSite, path: string) {
  const response = await fetch(site.url + path);
  const html = await response.text();
  return {
    headers: response.headers,
    cache: response.headers.get('x-drupal-cache'),
    isOn: html.includes('dist/refreshless.js'),
    isOptedIn: /optedIn\W+true/.test(html),
  };
}

test('an alias renews its own page, as it moves into or out of a list, and no other', async ({
  site,
}) => {
  const [path, other] = [site.fixture(), site.fixture()];
  await site.configure('refreshless.settings', {
    excluded_paths: ['/shop/*'],
    mode: 'opt_in',
    opt_in_paths: ['/blog/*'],
  });
  for (const page of [path, other]) await get(site, page);

  for (const [change, expected] of [
    [`create(['path' => '${path}', 'alias' => '/shop/a'])->save()`, { isOn: false }],
    [`load(1)->setAlias('/blog/a')->save()`, { isOn: true, isOptedIn: true }],
    [`load(1)->setPath('/node/1')->save()`, { isOn: true, isOptedIn: false }],
    [`load(1)->setPath('${path}')->save()`, { isOn: true, isOptedIn: true }],
    [`load(1)->delete()`, { isOn: true, isOptedIn: false }],
  ] as const) {
    await site.php(`${aliases}::${change};`);
    expect(await get(site, path), change).toMatchObject(expected);
    expect((await get(site, other)).cache, change).toBe('HIT');
  }
});

test('an error page follows its alias too', async ({ site }) => {
  await site.configure('refreshless.settings', { excluded_paths: ['/shop/*'] });
  for (const path of ['/admin/people', '/admin/modules']) await get(site, path);
  await site.php(`${aliases}::create(['path' => '/admin/modules', 'alias' => '/shop/a'])->save();`);
  expect(await get(site, '/admin/modules')).toMatchObject({ isOn: false });
  expect(await get(site, '/admin/people')).toMatchObject({ isOn: true, cache: 'HIT' });
});

test('the tag header has every tag that Page Cache keeps a page under', async ({ site }) => {
  await site.enable('refreshless_effects_test');
  await site.configure('refreshless.settings', { mode: 'opt_in', opt_in_paths: ['/blog/*'] });
  const path = site.fixture();
  const { headers } = await get(site, path);
  const stored = await site.php(
    `return \\Drupal::database()->query('SELECT tags FROM {cache_page} WHERE cid LIKE ?', ['%${path}%'])->fetchField();`,
  );
  expect(stored).toContain('refreshless:asset_query_string');
  expect(headers.get('x-drupal-cache-tags')?.split(' ')).toEqual(String(stored).split(' ').sort());
});

test('lists of paths and roles split Dynamic Page Cache only by their answers', async ({
  site,
  request,
}) => {
  await createArticles(site, 1);
  await site.php(`
    ${aliases}::create(['path' => '/node/1', 'alias' => '/first'])->save();
    \\Drupal\\user\\Entity\\Role::create(['id' => 'plain', 'label' => 'Plain'])->save();
    user_load_by_name('editor')->addRole('plain')->save();`);
  const shared = site.fixture();
  const answers = async () => {
    const seen = [];
    for (const [user, path] of [
      ['editor', shared],
      ['colleague', shared],
      ['editor', '/node/1'],
      ['editor', '/first'],
      ['editor', '/nowhere'],
      ['editor', '/nowhere-else'],
    ] as const) {
      await request.get(`${site.url}/log-in-as/${user}`);
      seen.push((await request.get(site.url + path)).headers()['x-drupal-dynamic-cache']);
    }
    return seen;
  };
  const withoutLists = await answers();
  expect(withoutLists).toContain('HIT');
  await site.configure('refreshless.settings', {
    excluded_paths: ['/shop/*'],
    roles: ['content_editor'],
  });
  expect(await answers()).toEqual(withoutLists);
  expect(await (await request.get(`${site.url}/shop/nowhere`)).text()).not.toContain(
    'dist/refreshless.js',
  );
});
