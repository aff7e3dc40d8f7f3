import type { Tab } from '../../../../tests/browser/support/tab.ts';
import { expect, test } from '../../../../tests/browser/support/test.ts';

function listen(tab: Tab) {
  const lines: string[] = [];
  tab.page.on('console', (message) => lines.push(message.text()));
  return (pattern: RegExp) => lines.filter((line) => pattern.test(line));
}

test.beforeEach(({ site }) => site.enable('refreshless_debug'));

test('it logs a navigation, and why there was no prefetch or a full load, only for those who may see it', async ({
  tab,
  site,
  page,
}) => {
  const logged = listen(tab);
  await tab.logIn('editor');
  expect(await (await tab.open(site.fixture()))?.text()).not.toMatch(/refreshless_?debug/i);

  await tab.logIn();
  const [refused, optedOut] = [site.fixture(), site.fixture()];
  await tab.openFixture({ html: `<a id="link" href="${refused}">Link</a>` });
  await tab.click(page.locator('#link'));
  expect(logged(/not prefetched: its route is not known to be safe/)).toHaveLength(1);
  expect(logged(/took \d+ ms/)).toEqual([expect.stringContaining(refused)]);
  expect(logged(/^\d+ ms refreshless:(navigation-response|render|load) /)).toHaveLength(3);
  await tab.navigate(() => tab.clickTo(optedOut, { 'data-turbo-prefetch': 'false' }));
  expect(logged(/not prefetched: it has data-turbo-prefetch/)).toEqual([
    expect.stringContaining(optedOut),
  ]);

  await tab.go('/admin/content');
  expect(logged(/full load \(theme\): The two pages have different themes/)).toHaveLength(1);
});

test("it names each of the site's lasting scripts once, with its library and the reason", async ({
  tab,
  site,
}) => {
  await site.enable('refreshless_kinds_test');
  const logged = listen(tab);
  await tab.logIn();
  const fixture = {
    libraries: ['key', 'depends', 'sources', 'lexical'].map(
      (name) => `refreshless_kinds_test/${name}`,
    ),
    head: `<script>addEventListener('refreshless:load', () => {})</script>
      <script src="${site.fixture({ body: "addEventListener('refreshless:load', () => {})", headers: { 'Content-Type': 'text/javascript' } })}"></script>`,
  };
  await tab.openFixture(fixture);
  await tab.visit(site.fixture(fixture));

  const lasting = (file: string, library: string, reason: string) =>
    expect.stringMatching(
      `/${file}.js \\(library refreshless_kinds_test/${library}\\) .*${reason}`,
    );
  expect(logged(/ lasts from page to page/).sort()).toEqual([
    expect.stringMatching(/fixture.* \(not in a library\) .*it listens for an event/),
    lasting('depends', 'depends', 'depends on one of RefreshLess'),
    lasting('key', 'key', 'lasting: true'),
    lasting('names', 'sources', 'it listens for an event'),
    lasting('needed', 'needed', 'a lasting library depends on its library'),
    lasting('sloppy', 'sources', 'it listens for an event'),
    expect.stringMatching(/The inline script "addEventListener\('refreshless:load'.*it listens/),
  ]);
});

test('it names the script that forced a full load, on the page left or on the one entered', async ({
  tab,
  site,
}) => {
  await site.enable('refreshless_kinds_test');
  const logged = listen(tab);
  await tab.logIn();
  await tab.openFixture({ libraries: ['refreshless_kinds_test/declaration'] });
  await tab.go(site.fixture());
  await tab.go(site.fixture({ libraries: ['refreshless_kinds_test/entered'] }));
  await tab.go(site.fixture({ html: '<script>document.write("Written")</script>' }));
  await tab.go(site.fixture({ libraries: ['refreshless_kinds_test/own_url'] }));
  await tab.go(site.fixture({ libraries: ['refreshless_kinds_test/own_url'] }));
  await expect
    .poll(() => logged(/This was a full load/))
    .toEqual([
      expect.stringMatching(
        /\(library\).*declaration\.js \(library refreshless_kinds_test\/declaration\) forced it/,
      ),
      expect.stringMatching(
        /\(library\).*entered\.js \(library refreshless_kinds_test\/entered\) forced it/,
      ),
      expect.stringMatching(
        /\(needs_document\).*an inline script in the .*: document\.write\("Written"\)/,
      ),
      expect.stringMatching(
        /\(script_conflict\).*own-url\.js \(library refreshless_kinds_test\/own_url\) forced it/,
      ),
    ]);
});
