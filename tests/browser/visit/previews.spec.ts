import { createArticles } from '../support/content.ts';
import type { Fixture } from '../support/site.ts';
import type { Tab } from '../support/tab.ts';
import { expect, test } from '../support/test.ts';

// What a visitor does in a preview lasts, and is done to the same thing in the fresh page.

/** Shows the stored copy of a path. The result lets the fresh page come. */
async function showPreview(tab: Tab, path: string) {
  const slow = tab.site.proxy.hold(path);
  await tab.clickTo(path);
  await expect(tab.page.locator('[data-turbo-preview]')).toHaveCount(1);
  return () => tab.navigation(() => Promise.resolve().then(slow.release));
}

async function preview(tab: Tab, stored: Fixture, fresh = stored) {
  await tab.openFixture();
  const path = tab.site.fixture({ ...stored, uncached: true });
  await tab.visit(path);
  await tab.settle();
  await tab.visit(tab.site.fixture());
  tab.site.fixture({ ...fresh, uncached: true }, path);
  tab.site.proxy.log = [];
  return showPreview(tab, path);
}

test('a row that is ticked in the list of content stays the one that is ticked', async ({
  tab,
  site,
  page,
}) => {
  await createArticles(site, 3);
  await tab.logIn();
  await tab.open('/admin/people');
  await tab.visit('/admin/content');
  await tab.settle();
  await tab.visit('/admin/structure');
  await site.php(
    `\\Drupal\\node\\Entity\\Node::create(['type' => 'page', 'title' => 'Newest'])->save();`,
  );
  const finish = await showPreview(tab, '/admin/content');
  await page.getByRole('row', { name: 'Article 2' }).getByRole('checkbox').check();
  await finish();
  await expect(page.locator('tbody tr').first()).toContainText('Newest');
  await expect(page.locator('tbody tr:has(:checked)')).toHaveText([/Article 2/]);
  await expect(page.locator('tbody tr:has(:focus)')).toHaveText([/Article 2/]);
});

/** Each gives a row, from its name, its place, and a figure that differs in the fresh page. */
const rows: Record<string, (name: string, index: number, figure: number) => string> = {
  table: (name, index, figure) =>
    `<table><tr class="row"><td>${index + 1}<td>${name}<td>${figure} min ago<td><input name="a[${index}]"></table>`,
  linked: (name, index, figure) =>
    `<li class="row"><a href="/${name}">Show</a> ${'I'.repeat(figure)} <input type="checkbox" name="b[${index}]" value="1"></li>`,
  valued: (name) => `<p class="row"><input type="checkbox" name="c[]" value="${name}"></p>`,
  labelled: (name, index) =>
    `<div class="row"><label>${name} <select name="d_${index}"><option>1<option>2</select></label></div>`,
  forms: (name) =>
    `<div class="row"><h3>${name}</h3><form><textarea name="e"></textarea></form></div>`,
};
const lists = (names: string[], figure: number) => ({
  html: Object.values(rows)
    .flatMap((row) =>
      names.map((name, index) =>
        row(name, index, figure).replace('"row"', `"row" title="${name}"`),
      ),
    )
    .join(''),
});
const fillIn = `for (const field of document.querySelectorAll('[title=Banana] [name]'))
  field.type === 'checkbox' ? field.checked = true : field.value = '2'`;
const filledRows = `[...document.querySelectorAll('.row [name]')]
  .filter((field) => field.checked || field.value === '2').map((field) => field.closest('.row').title)`;

for (const [change, [before, after, expected]] of Object.entries({
  'has a new first row': [['Apple', 'Banana'], ['Apricot', 'Apple', 'Banana'], 'Banana'],
  'is in another order': [['Apple', 'Banana'], ['Banana', 'Apple'], 'Banana'],
  'has another row in its place': [['Apple', 'Banana'], ['Apple', 'Cherry'], undefined],
  'has only another row left': [['Banana', 'Cherry'], ['Cherry'], undefined],
} as Record<string, [string[], string[], string?]>)) {
  const filled = expected ? Object.keys(rows).map(() => expected) : [];
  test(`input follows its row into a list that ${change}: from a preview, on Back, and in a morph`, async ({
    tab,
    site,
  }) => {
    const finish = await preview(tab, lists(before, 1), lists(after, 2));
    await tab.read(fillIn);
    await finish();
    expect(await tab.read(filledRows), 'from a preview').toEqual(filled);

    const head =
      '<meta name="turbo-cache-control" content="no-cache"><meta name="turbo-refresh-method" content="morph">';
    for (const way of ['Back', 'morph']) {
      const path = site.fixture({ ...lists(before, 1), head, uncached: true });
      await tab.visit(path);
      await tab.read(fillIn);
      site.fixture({ ...lists(after, 2), head, uncached: true }, path);
      if (way === 'Back') await tab.visit(site.fixture()).then(() => tab.back());
      else await tab.visit(path);
      expect(await tab.read(filledRows), way).toEqual(filled);
    }
    expect((await tab.details('render')).at(-1)?.renderMethod).toBe('morph');
  });
}

test('input outlasts a change of counts and dates around it', async ({ tab, page }) => {
  const version = (figure: number) => ({
    html: `<ul><li>${figure} min ago <textarea id="reply" name="body[0][value]"></textarea></li></ul>
      ${['Red', 'Blue'].map((name, id) => `<label><input type="radio" name="colour" value="${id}">${name} (${figure})</label>`).join('')}`,
  });
  const finish = await preview(tab, version(1), version(2));
  await page.locator('#reply').fill('Typed');
  await page.getByLabel('Blue').check();
  await finish();
  await expect(page.locator('#reply')).toHaveValue('Typed');
  await expect(page.getByLabel('Blue (2)')).toBeChecked();
});

test('a choice that the fresh page lacks is not turned into another', async ({ tab, page }) => {
  const choices = (more: string) => ({
    html: `<select id="choice" name="action"><option>Delete<option selected>None${more}</select>`,
  });
  const finish = await preview(tab, choices('<option>Publish'), choices(''));
  await page.locator('#choice').selectOption('Publish');
  await finish();
  await expect(page.locator('#choice')).toHaveValue('None');
});

test('what is opened, scrolled, chosen and selected in a preview stays so', async ({
  tab,
  page,
}) => {
  const html = `<details id="shut"><summary>Shut</summary>One</details><details id="opened" open><summary>Open</summary>Two</details>
    <button onclick="nextElementSibling.hidden = false">Reveal</button><div hidden>Revealed</div>
    <div style="height: 50px; overflow: auto" id="pane"><p style="height: 500px"></p></div>
    <input type="file" id="file"><p id="words">Some words</p>
    <button popovertarget="tip">Tip</button><div id="tip" popover>Shown</div>`;
  const finish = await preview(
    tab,
    { html },
    { html: `<details id="added"><summary>New</summary></details>${html}` },
  );
  for (const name of ['Shut', 'Open', 'Reveal'])
    await page.getByText(name, { exact: true }).click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.locator('#file').click(),
  ]);
  await page.getByRole('button', { name: 'Tip' }).click();
  await tab.read(
    'pane.scrollTop = 120, getSelection().setBaseAndExtent(words.firstChild, 5, words.firstChild, 10)',
  );
  await finish();
  await chooser.setFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('a') });

  expect(
    await tab.read(
      '[added.open, shut.open, opened.open, pane.scrollTop, file.files[0]?.name, String(getSelection())]',
    ),
  ).toEqual([false, true, false, 120, 'a.txt', 'words']);
  for (const text of ['Revealed', 'Shown'])
    await expect(page.getByText(text, { exact: true })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Tip' })).toBeFocused();
});

test('a press that begins in a preview ends as a click', async ({ tab, page }) => {
  const finish = await preview(tab, { html: '<input type="checkbox" id="box">' });
  await page.locator('#box').hover();
  await page.mouse.down();
  await tab.on('stylesheets-loaded', () => ((window as any).isReady = true));
  const finished = finish();
  await page.waitForFunction('window.isReady');
  await page.mouse.up();
  await finished;
  await expect(page.locator('#box')).toBeChecked();
});

test('what a preview embeds loads once', async ({ tab, site, page }) => {
  const framed = site.fixture({ html: '<turbo-frame id="frame">Framed</turbo-frame>' });
  site.proxy.answer(/^\/embed/, 'Embedded', {
    'content-type': 'text/html',
    'cache-control': 'no-store',
  });
  const finish = await preview(tab, {
    html: `<iframe src="/embed/iframe"></iframe><iframe srcdoc="<script>fetch('/embed/srcdoc')</script>"></iframe>
      <object data="/embed/object" type="text/html"></object><turbo-frame id="frame" src="${framed}"></turbo-frame>
      <div id="player" data-turbo-permanent><iframe src="/embed/permanent"></iframe><turbo-stream-source src="/embed/source"></turbo-stream-source></div>`,
  });
  await tab.read(`fetch('/robots.txt').then(() => new Promise(requestAnimationFrame))`);
  await finish();
  await expect(page.locator('#frame')).toHaveText('Framed');
  await tab.settle();
  expect(
    site.proxy
      .requests(({ url }) => url.startsWith('/embed') || url === framed)
      .map(({ url }) => url)
      .sort(),
  ).toEqual([
    ...['iframe', 'object', 'permanent', 'source', 'srcdoc'].map((name) => `/embed/${name}`),
    framed,
  ]);
});

test('what is typed in a preview outlasts a full load', async ({ tab, page }) => {
  const html = '<input id="text">';
  const finish = await preview(tab, { html }, { html, libraries: ['enter'] });
  await page.locator('#text').fill('Typed');
  expect(await finish()).toBe('full load');
  await expect(page.locator('#text')).toHaveValue('Typed');
});
