import { expect } from '@playwright/test';
import { describePage } from './describe-page.ts';
import type { Tab } from './tab.ts';

/** The lines around the first place where two lists part. */
function firstDifference(actual: string[], expected: string[]) {
  let index = 0;
  while (index < Math.max(actual.length, expected.length) && actual[index] === expected[index])
    index++;
  if (index === actual.length && index === expected.length) return undefined;
  const excerpt = (lines: string[]) =>
    lines
      .slice(index, index + 2)
      .map((line) => line.slice(0, 600))
      .join('\n    ');
  return `after ${actual[index - 1]?.slice(0, 200)}\n  by click:  ${excerpt(actual)}\n  full load: ${excerpt(expected)}`;
}

function flatten(value: unknown, path = ''): string[] {
  return value && typeof value === 'object' && Object.keys(value).length
    ? Object.entries(value)
        .flatMap(([key, item]) => flatten(item, `${path}.${key}`))
        .sort()
    : [`${path} = ${JSON.stringify(value)}`];
}

/** How two tabs differ now, by aspect. */
async function compare(clicked: Tab, loaded: Tab) {
  const [actual, expected] = await Promise.all([
    clicked.page.evaluate(describePage),
    loaded.page.evaluate(describePage),
  ]);
  // BigPipe appends its placeholders' CSS, wherever in the order it belongs.
  const rules = (css: string[]) => (expected.streamed ? [...new Set(css)].sort() : css);
  const libraries = ({ libraries }: typeof actual) => (expected.streamed ? [] : [libraries ?? '']);
  const differences = {
    url: firstDifference([actual.url], [expected.url]),
    title: firstDifference([actual.title], [expected.title]),
    head: firstDifference([actual.root, ...actual.head], [expected.root, ...expected.head]),
    dom: firstDifference(actual.dom, expected.dom),
    css: firstDifference(rules(actual.css), rules(expected.css)),
    settings: firstDifference(
      [...libraries(actual), ...flatten(actual.settings)],
      [...libraries(expected), ...flatten(expected.settings)],
    ),
    // The root outlives pages, and so do the listeners that its marks stand for.
    once: firstDifference(
      [...actual.once, ...expected.rootOnce.filter((mark) => actual.rootOnce.includes(mark))],
      [...expected.once, ...expected.rootOnce],
    ),
    errors: firstDifference(
      clicked.errors.filter((error) => !loaded.errors.includes(error)),
      [],
    ),
  };
  return Object.fromEntries(Object.entries(differences).filter(([, difference]) => difference));
}

const reference = new WeakMap<Tab, Tab>();

/** Loads a tab's page in full in a second tab, and returns how the two differ. */
export async function differencesFromFullLoad(tab: Tab, patience = 10_000) {
  const loaded = reference.get(tab) ?? (await tab.another());
  reference.set(tab, loaded);
  // The click was the warming load: the server's caches now hold this page.
  await loaded.page.goto('about:blank');
  loaded.errors = [];
  await loaded.page.goto(tab.page.url());
  await expect.poll(() => tab.site.proxy.isIdle, { intervals: [20] }).toBe(true);

  // Widgets finish in their own time, so the pages are compared until they agree.
  const deadline = Date.now() + patience;
  let differences = await compare(tab, loaded);
  while (Object.keys(differences).length && Date.now() < deadline)
    differences = await compare(tab, loaded);
  tab.errors = [];
  return differences;
}

/** Reaches a page by a click, and expects the page that a full load gives. */
export async function expectParity(tab: Tab, path?: string) {
  if (path) await tab.visit(path);
  const differences = Object.entries(await differencesFromFullLoad(tab));
  expect.soft(differences.map((entry) => entry.join(': ')).join('\n'), tab.path).toBe('');
}
