import { expect, test } from '@jest/globals';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const read = (path: string) => readFileSync(path, 'utf8');
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs').map((name) => `docs/${name}`),
  ...readdirSync('modules').map((name) => `modules/${name}/README.md`),
].filter((path) => path.endsWith('.md') && existsSync(path));

test('the docs list each event of the map, and no other', () => {
  const map = read('js/src/events/map.ts').split('interface EventDetails')[1] ?? '';
  const events = [...map.matchAll(/^ {2}'?([a-z-]+)'?:/gm)].map(
    ([, name]) => `refreshless:${name}`,
  );
  const documented = [...read('docs/events.md').matchAll(/^\| `(refreshless:[a-z-]+)`/gm)].map(
    ([, name]) => name,
  );
  expect(events.length).toBeGreaterThanOrEqual(38);
  expect(documented.sort()).toEqual(events.sort());
});

test('examples are taken from files that the tests run', () => {
  const unindented = (code: string) => code.replace(/^ +/gm, '').trim();
  const examples = pages.flatMap((page) => [
    ...read(page).matchAll(/<!-- from (\S+) -->\s+```\w+\n(.*?)```/gs),
  ]);
  expect(examples.length).toBeGreaterThan(5);
  for (const [, file = '', code = ''] of examples)
    expect(unindented(read(file))).toContain(unindented(code));
});

test('links between pages lead to files', () => {
  const targets = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https:)([^)#]+)/g)].map(([, target = '']) =>
      join(dirname(page), target),
    ),
  );
  expect(targets.length).toBeGreaterThan(20);
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});
