import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from '../support/test.ts';

test('each new page’s title is announced once, as text', async ({ tab, site, page }) => {
  await tab.openFixture();
  await tab.read(`window.heard = []; const region = document.getElementById('drupal-live-announce');
    new MutationObserver(() => region.isConnected && region.textContent && heard.push(region.textContent)).observe(region, { childList: true })`);
  const titles = [];
  for (const title of ['Fish &amp; &lt;b&gt;chips', 'Same', 'Same']) {
    await tab.visit(site.fixture({ redirect: site.fixture({ title }) }));
    titles.push(await page.title());
    await expect.poll(() => tab.read('heard')).toEqual(titles);
  }
  expect(titles[0]).toContain('Fish & <b>chips');
});

test('focus starts at the top, or on the autofocus field', async ({ asInBrowser }) => {
  const seen = await asInBrowser(async (tab, site) => {
    const focus = () =>
      tab.read(`[document.activeElement.id || document.activeElement.localName, scrollY > 1000]`);
    const withField = site.fixture({
      html: '<input hidden autofocus><div style="height: 3000px"></div><input id="field" autofocus>',
    });
    await tab.openFixture({ html: `<a id="link" href="${site.fixture()}">Link</a>` });
    await tab.navigation(() => tab.page.locator('#link').press('Enter'));
    const start = await focus();
    await tab.page.keyboard.press('Tab');
    const first = await tab.read('document.activeElement.textContent.trim()');
    await tab.go(withField);
    await expect(tab.page.locator('#field')).toBeFocused();
    return [start, first, await focus()];
  });
  expect(seen).toEqual([['body', false], 'Skip to main content', ['field', true]]);
});

test('axe finds nothing that it does not find without the module, with the bar showing', async ({
  asInBrowser,
}) => {
  await asInBrowser(async (tab, site) => {
    await tab.open('/');
    await tab.go('/user/login');
    if (await tab.read('!!window.Turbo')) {
      site.proxy.hold('/user/password');
      await tab.clickTo('/user/password');
      await expect(tab.page.locator('.refreshless-document-progress-bar')).toBeVisible();
    }
    const { violations, passes } = await new AxeBuilder({ page: tab.page }).analyze();
    expect(passes.length).toBeGreaterThan(20);
    return violations.map(({ id, nodes }) => [id, nodes.length]);
  });
});
