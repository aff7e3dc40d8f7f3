import { expectParity } from '../support/parity.ts';
import { expect, test } from '../support/test.ts';

const html = '<p class="sample">Sample</p>';

test('stylesheets are exactly the new page’s, in its order', async ({ tab, site, page }) => {
  const reds: Record<string, number> = { one: 1, two: 2, alone: 3 };
  const withSheets = (names: string[]) => ({
    html,
    head: names
      .map(
        (name) =>
          `<link rel="stylesheet" href="/modules/refreshless/tests/modules/refreshless_test/css/${name}.css">`,
      )
      .join(''),
  });
  await tab.openFixture(withSheets(['one', 'two']));
  for (const names of [['two', 'one'], ['two', 'alone', 'one'], ['one', 'alone'], ['two']]) {
    await expectParity(tab, site.fixture(withSheets(names)));
    await expect(page.getByText('Sample')).toHaveCSS(
      'color',
      `rgb(${reds[names.at(-1) ?? '']}, 0, 0)`,
    );
  }
});

test('no frame shows one page in the other’s styles', async ({ tab, site, page }) => {
  await tab.openFixture({ html, libraries: ['one'] });
  await page.evaluate(`window.seen = new Set(); (function sample() {
    seen.add(document.querySelector('h1').innerText + ' ' + getComputedStyle(document.querySelector('.sample')).color);
    requestAnimationFrame(sample);
  })()`);
  const slow = site.proxy.hold(/alone\.css/);
  const frames = () =>
    tab.read(
      'new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))',
    );
  await tab.navigate(async () => {
    await tab.clickTo(site.fixture({ title: 'Next', html, libraries: ['two', 'alone'] }));
    await slow.arrived;
    await expect.poll(() => site.proxy.log.filter(({ finished }) => !finished).length).toBe(1);
    await frames();
    slow.release();
  });
  await frames();
  expect(await tab.read('[...seen]')).toEqual(['Start rgb(1, 0, 0)', 'Next rgb(2, 0, 0)']);
});

test('the head and the root’s attributes are the new page’s', async ({ tab, site }) => {
  const start = await tab.openFixture({
    html,
    head: '<meta name="first" content="1"><style>.sample { color: red }</style><script type="application/ld+json">{"n":1}</script>',
    rootAttributes: { class: 'first', 'data-first': '1' },
    bodyAttributes: { 'data-first': '1' },
  });
  await expectParity(
    tab,
    site.fixture({
      html,
      head: '<link rel="next" href="/next"><style media="print">.sample { color: blue }</style><script type="application/ld+json">{"n":2}</script>',
      rootAttributes: { class: 'second', 'data-second': '2' },
    }),
  );
  expect(
    await tab.read(
      `[...document.querySelectorAll('[type="application/ld+json"]')].map((s) => s.text)`,
    ),
  ).toEqual(['{"n":2}']);
  await expectParity(tab, start);
});

test('what scripts added to the head and the root stays', async ({ tab, site, page }) => {
  await tab.openFixture({ html });
  await page.addStyleTag({ content: '.sample { color: rgb(9, 9, 9) }' });
  await page.evaluate(`document.documentElement.classList.add('dark')`);
  await tab.visit(site.fixture({ html, rootAttributes: { class: 'second' } }));
  await expect(page.getByText('Sample')).toHaveCSS('color', 'rgb(9, 9, 9)');
  await expect(page.locator('html')).toContainClass('js dark second');
});

test('relative URLs belong to the new page', async ({ tab, site, page }) => {
  await tab.open('/');
  site.proxy.answer('/fixture/near.css', '.sample { color: rgb(7, 0, 0) }', {
    'content-type': 'text/css',
  });
  site.proxy.answer('/fixture/near.js', 'window.near = true', {
    'content-type': 'text/javascript',
  });
  await tab.visit(
    site.fixture({
      html: `${html}<script src="near.js"></script>`,
      head: '<link rel="stylesheet" href="near.css">',
    }),
  );
  await expect(page.getByText('Sample')).toHaveCSS('color', 'rgb(7, 0, 0)');
  expect(await tab.read('near')).toBe(true);
});

test('drupalSettings keeps its identity and what scripts put there', async ({ tab, site }) => {
  await tab.open(`${site.fixture({ settings: { first: 1, both: { old: 1, list: [1, 2] } } })}?a=1`);
  await tab.read(
    'window.held = [drupalSettings, drupalSettings.path], drupalSettings.mine = { root: document.body }, drupalSettings.mine.self = drupalSettings.mine, 0',
  );
  const next = site.fixture({ settings: { both: { list: [3] } } });
  await tab.visit(next);
  expect(await tab.read('held[0] === drupalSettings && held[1] === drupalSettings.path')).toBe(
    true,
  );
  expect(
    await tab.read(
      '(({ first, both, mine, path }) => [first, both, !!mine, path.currentQuery, path.currentPath])(drupalSettings)',
    ),
  ).toEqual([undefined, { list: [3] }, true, undefined, next.slice(1)]);
});

test('what a script added to a server’s key is there whenever the key is', async ({
  tab,
  site,
}) => {
  await tab.openFixture({ settings: { widget: { first: 1 } } });
  await tab.read(`(window.held = drupalSettings.widget).strings = 'mine'`);
  await tab.visit(site.fixture());
  expect(await tab.read('drupalSettings.widget')).toBeUndefined();
  await tab.visit(site.fixture({ settings: { widget: { second: 2 } } }));
  expect(await tab.read('[drupalSettings.widget === held, held]')).toEqual([
    true,
    { strings: 'mine', second: 2 },
  ]);
});

test('content cannot supply settings', async ({ tab, site }) => {
  await tab.openFixture();
  await tab.visit(
    site.fixture({
      html: '<script type="application/json" data-drupal-selector="drupal-settings-json">{"forged":1}</script>',
    }),
  );
  expect(await tab.read('[drupalSettings.forged, drupalSettings.user.uid]')).toEqual([
    undefined,
    0,
  ]);
});
