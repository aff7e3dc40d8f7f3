import { createArticles } from '../support/content.ts';
import type { TestSite } from '../support/site.ts';
import type { Tab } from '../support/tab.ts';
import { expect, test } from '../support/test.ts';

/** PHP that places a block, lazily where the module is on, and leaves it in `$block`. */
const place = (plugin: string, theme = 'olivero') => `
  $block = \\Drupal\\block\\Entity\\Block::create([
    'id' => '${theme}_${plugin.replace(/\W/g, '_')}', 'plugin' => '${plugin}', 'theme' => '${theme}', 'region' => 'content', 'weight' => -50,
  ]);
  if (\\Drupal::moduleHandler()->moduleExists('refreshless')) $block->setThirdPartySetting('refreshless', 'lazy', TRUE);
  $block->save();`;

async function blockUrl(tab: Tab, path: string) {
  const html = await (await tab.page.request.get(tab.site.url + path)).text();
  const src = /<turbo-frame[^>]* src="([^"]+)"/.exec(html)?.[1];
  if (!src) throw new Error(`${path} has no lazy block.`);
  return tab.site.url + src.replaceAll('&amp;', '&');
}

/** Projects are a view of nodes, whose validator refuses those that the user may not see. */
async function createProjects(site: TestSite) {
  await createArticles(site, 2);
  await site.php(`
    \\Drupal\\node\\Entity\\Node::load(2)->setUnpublished()->save();
    \\Drupal\\views\\Entity\\View::create(['id' => 'project', 'label' => 'Project', 'base_table' => 'node_field_data', 'display' => [
      'default' => ['id' => 'default', 'display_plugin' => 'default', 'display_title' => 'Default', 'display_options' => [
        'row' => ['type' => 'entity:node'],
        'arguments' => ['nid' => [
          'id' => 'nid', 'table' => 'node_field_data', 'field' => 'nid', 'plugin_id' => 'node_nid', 'specify_validation' => TRUE,
          'validate' => ['type' => 'entity:node', 'fail' => 'access denied'], 'validate_options' => ['access' => TRUE, 'operation' => 'view'],
        ]],
      ]],
      'page' => ['id' => 'page', 'display_plugin' => 'page', 'display_title' => 'Page', 'display_options' => ['path' => 'project/%']],
    ]])->save();
    \\Drupal::service('router.builder')->rebuild();
    ${place('system_powered_by_block')}
    $block->setVisibilityConfig('request_path', ['pages' => '/project/*'])
      ->setVisibilityConfig('response_status', ['status_codes' => [200]])->save();`);
}

test('a lazy block is given only to those who are given its page, and only for as long', async ({
  tab,
  site,
  page,
  context,
}) => {
  await createProjects(site);
  const get = async (url: string) => {
    const response = await page.request.get(url);
    const hasBlock = (await response.text()).includes('block-olivero-system-powered-by-block');
    return hasBlock ? 'block' : response.status();
  };

  await tab.logIn();
  const hidden = await blockUrl(tab, '/project/2');
  expect(await get(hidden)).toBe('block');
  await context.clearCookies();
  const open = await blockUrl(tab, '/project/1');
  expect([await get(`${site.url}/project/2`), await get(hidden), await get(open)]).toEqual([
    403,
    403,
    'block',
  ]);
  expect((await page.request.get(open)).headers()['x-drupal-cache']).toBe('HIT');

  const [route = '', query = ''] = open.split('?');
  for (const madeUp of [
    route,
    `${route}?page_path=/project/2`,
    `${route}?page_path[]=1&signature[]=1`,
    open.replace('project/1', 'project/2'),
    `${site.url}/refreshless/block/olivero_powered?${query}`,
  ])
    expect(await get(madeUp), madeUp).toBe(403);
  expect((await page.request.post(open)).ok()).toBe(false);

  await tab.logIn('member');
  expect([await get(hidden), await get(open)]).toEqual([403, 'block']);
  await site.php(`
    \\Drupal\\node\\Entity\\Node::load(1)->setUnpublished()->save();
    \\Drupal\\node\\Entity\\Node::load(2)->setPublished()->save();`);
  expect([await get(hidden), await get(open)]).toEqual(['block', 403]);
  await context.clearCookies();
  expect([await get(hidden), await get(open)]).toEqual(['block', 403]);
});

test('a lazy block does not run its page again while the page holds, and outlasts a cache flush', async ({
  tab,
  site,
  page,
}) => {
  await site.php(place('system_powered_by_block'));
  const block = page.locator('turbo-frame .block');
  const load = async (meanwhile: (path: string) => unknown) => {
    const request = site.proxy.hold(/refreshless\/block/);
    const headers = { 'Referrer-Policy': 'same-origin' };
    const path = await tab.openFixture({ uncached: true, message: 'Once.', headers });
    await request.arrived;
    await meanwhile(path);
    request.release();
    await expect(block).toBeVisible();
    expect(await tab.state()).toMatchObject({ path, messages: ['Once.'] });
  };

  for (const user of [undefined, 'member']) {
    if (user) await tab.logIn(user);
    await load((path) => site.fixture({ effect: 'ran' }, path));
    // The page may depend on anything, so no shared cache may have its block.
    const { responseHeaders } = site.proxy.requests(/refreshless\/block/).at(-1) ?? {};
    expect(responseHeaders?.['x-drupal-cache']).toMatch(/^UNCACHEABLE/);
  }
  expect(await site.php(`return \\Drupal::state()->get('refreshless_test.effect');`)).toBeNull();
  await load(() => site.php(`\\Drupal::cache('render')->deleteAll();`));
});

test('a lazy block finds its page’s request, language and theme, and marks the active link', async ({
  asInBrowser,
}) => {
  test.slow();
  const seen = await asInBrowser(async (tab, site) => {
    await site.enable('language', 'refreshless_block_test');
    await site.php(`
      \\Drupal\\language\\Entity\\ConfigurableLanguage::createFromLangcode('es')->save();
      \\Drupal::service('language_negotiator')->saveConfiguration('language_interface', ['language-user-admin' => -10, 'language-url' => 0]);
      \\Drupal\\user\\Entity\\User::load(1)->set('preferred_admin_langcode', 'es')->save();
      ${place('refreshless_surroundings')} ${place('refreshless_surroundings', 'claro')} ${place('system_menu_block:main')}`);
    const look = async (path: string) => {
      await tab.open(path);
      const facts = JSON.parse(await tab.page.locator('#facts').innerText());
      return { ...facts, path: tab.path };
    };

    const home = tab.page.locator('#block-olivero-system-menu-block-main a');
    await tab.logIn();
    const pages = [await look('/admin/structure')];
    await tab.page.context().clearCookies();
    for (const path of ['/', '/es', '/subfolder/user/password?b=%C3%A9+1&a[]=2']) {
      pages.push({ ...(await look(path)), active: await home.getAttribute('aria-current') });
    }
    return pages;
  });
  expect(seen).toMatchObject([
    { language: 'es', theme: 'claro' },
    { language: 'en', front: true, active: 'page' },
    { language: 'es', front: true, active: 'page' },
    { front: false, active: null, get: { b: 'é 1' } },
  ]);
});

test('a lazy block’s form has its errors, Ajax and redirects on the block’s page', async ({
  asInBrowser,
}) => {
  const seen = await asInBrowser(async (tab, site) => {
    await site.enable('refreshless_block_test');
    // Forms that come from the render cache repeat IDs in core too.
    await site.php(
      `${place('refreshless_greeting')} \\Drupal\\Core\\Cache\\Cache::invalidateTags(['rendered']);`,
    );
    const { page } = tab;
    const whom = page.getByLabel('Whom');
    const greet = async (name: string) => {
      await whom.fill(name);
      await tab.press('Greet');
      const { path, title, messages } = await tab.state();
      return { path, title, messages, kept: await whom.inputValue() };
    };

    const outcomes = [];
    for (const path of ['/user/login?a=1', '/user/2/edit']) {
      await tab.open(path);
      await whom.fill('Ann');
      const ids = await tab.read<string[]>(
        `[...document.querySelectorAll('[id^=edit-]')].map(({ id }) => id)`,
      );
      expect(ids).toEqual([...new Set(ids)]);
      await expect(page.getByRole('button', { name: 'Echo' })).toHaveAttribute('data-once', /ajax/);
      await page.getByRole('button', { name: 'Echo' }).click();
      await expect(page.locator('#echo')).toHaveText('Ann');
      outcomes.push(await greet('nobody'), await greet('Bo'), await greet('home'));
      await tab.logIn('member');
    }
    expect(tab.errors).toEqual([]);
    return outcomes;
  });
  expect(seen.slice(0, 3)).toMatchObject([
    { path: '/user/login?a=1', messages: ['Name somebody.'], kept: 'nobody' },
    { path: '/user/login?a=1', messages: ['Greeted.'], kept: '' },
    { path: '/', messages: ['Greeted.'] },
  ]);
});
