import type { TestSite } from '../support/site.ts';
import type { Tab } from '../support/tab.ts';
import { expect, test } from '../support/test.ts';

const modules = JSON.stringify([
  'refreshless_debug',
  'refreshless_preloader',
  'refreshless_report',
  'refreshless_transitions',
  'refreshless_turbo',
]);

/** What is stored of the views and the block that the tests change. */
const stored = `\\Drupal::service('config.storage')->readMultiple(['views.view.frontpage', 'views.view.disabled', 'views.view.comments_recent', 'block.block.' . \\Drupal::config('system.theme')->get('default') . '_powered', 'block.block.comments'])`;

/** The tables, key-value collections and keys that are named after the module or a submodule. */
const leftInDatabase = `array_values(preg_grep('/refreshless(?!_test)/', \\Drupal::database()->query("
  SELECT name FROM sqlite_master WHERE type = 'table'
  UNION SELECT collection || ':' || name FROM key_value
  UNION SELECT collection || ':' || name FROM key_value_expire")->fetchCol()))`;

const ways: Record<string, (site: TestSite, tab: Tab) => Promise<unknown>> = {
  'the module installer': (site) =>
    site.php(`\\Drupal::service('module_installer')->uninstall(['refreshless']);`),

  'a configuration import': (site) =>
    site.php(`
      $source = new \\Drupal\\Core\\Config\\MemoryStorage();
      $active = \\Drupal::service('config.storage');
      foreach (preg_grep('/^refreshless/', $active->listAll(), PREG_GREP_INVERT) as $name) $source->write($name, \\Drupal::state()->get('before')[$name] ?? $active->read($name));
      $extensions = $source->read('core.extension');
      $extensions['module'] = array_diff_key($extensions['module'], array_flip(preg_grep('/^refreshless(?!_test)/', array_keys($extensions['module']))));
      $source->write('core.extension', $extensions);
      $comparer = (new \\Drupal\\Core\\Config\\StorageComparer($source, $active))->createChangelist();
      $services = ['event_dispatcher', 'config.manager', 'lock.persistent', 'config.typed', 'module_handler', 'module_installer', 'theme_handler', 'string_translation', 'extension.list.module', 'extension.list.theme'];
      (new \\Drupal\\Core\\Config\\ConfigImporter($comparer, ...array_map(\\Drupal::service(...), $services)))->import();`),

  'the Extend page': async (site, tab) => {
    await site.php(
      `\\Drupal::service('module_installer')->uninstall([...${modules}, 'refreshless_api_test', 'refreshless_examples']);`,
    );
    await tab.logIn();
    await tab.open('/admin/modules/uninstall');
    await tab.page.locator('#edit-uninstall-refreshless').check();
    await tab.press('Uninstall');
    await expect(tab.page.locator('#edit-entity-updates li')).toHaveText([
      /powered/i,
      'Recent comments',
      'Disabled',
      'Frontpage',
    ]);
    await expect(tab.page.locator('#edit-entity-deletes')).toHaveCount(0);
    await tab.press('Uninstall');
  },
};

for (const [way, uninstall] of Object.entries(ways)) {
  test(`uninstalled through ${way}, it leaves views, blocks and the database as they were before it`, async ({
    tab,
    site,
  }) => {
    const before = await site.php(`
      \\Drupal::service('module_installer')->install(${modules});
      \\Drupal\\block\\Entity\\Block::create(['id' => 'comments', 'plugin' => 'views_block:comments_recent-block_1', 'theme' => '${site.themes.default}', 'region' => 'content', 'weight' => 0])->save();
      \\Drupal\\views\\Entity\\View::load('frontpage')->createDuplicate()->set('id', 'disabled')->set('label', 'Disabled')->disable()->save();
      $views = \\Drupal\\views\\Entity\\View::loadMultiple(['frontpage', 'disabled', 'comments_recent']);
      foreach ($views as $view) $view->save();
      $block = \\Drupal\\block\\Entity\\Block::load('${site.blockId('powered')}');
      $block->save();
      \\Drupal::state()->set('before', $before = ${stored});
      foreach ($views as $view) $view->setThirdPartySetting('refreshless', 'framed_displays', ['page_1', 'block_1'])->save();
      $block->setThirdPartySetting('refreshless', 'lazy', TRUE)->save();
      foreach (\\Drupal\\Core\\Cache\\Cache::getBins() as $bin) $bin->set('used', TRUE);
      foreach (['messages', 'header_check'] as $name) \\Drupal::keyValueExpirable("refreshless.$name")->setWithExpire('finding', ['host' => 'localhost', 'missing' => []], 600);
      return $before;`);
    expect(before).toMatchObject({ 'views.view.disabled': { status: false } });

    await uninstall(site, tab);
    expect((await tab.open('/'))?.status()).toBe(200);
    const after = await site.php(`
      $storage = \\Drupal::service('config.storage');
      $all = array_map(json_encode(...), $storage->readMultiple($storage->listAll()));
      return [${stored}, array_keys(preg_grep('/refreshless(?!_test)/', $all)), $storage->listAll('refreshless'), ${leftInDatabase}];`);
    expect(after).toEqual([before, [], [], []]);
  });
}
