import { expect, test } from '@jest/globals';
import { execFileSync } from 'node:child_process';

/** A file, what it imports, and whether it may. */
const cases: [string, string, boolean][] = [
  ['js/src/visit/a.ts', '../render/b.ts', true],
  ['js/src/visit/a.ts', './b.ts', true],
  ['js/src/visit/deeper/a.ts', '../../support/b.ts', true],
  ['js/src/visit/deeper/a.ts', '../b.ts', true],
  ['js/src/render/a.ts', '../visit/b.ts', false],
  ['js/src/render/deeper/a.ts', '../../visit/b.ts', false],
  ['js/src/network/a.ts', '../history/b.ts', false],
  ['js/src/support/a.ts', '../forms/b.ts', false],
  ['js/src/input/a.ts', '../index.ts', false],
  ['js/src/input/a.ts', '../adapters/b.ts', false],
  ['js/src/input/a.ts', '../unlisted/b.ts', false],
  ['js/src/unlisted/a.ts', '../support/b.ts', false],
  ['js/src/turbo/a.ts', '@hotwired/turbo', true],
  ['js/src/visit/a.ts', '@hotwired/turbo', false],
  ['js/src/index.ts', './visit/b.ts', true],
  ['js/src/index.ts', '@hotwired/turbo', false],
  ['js/src/index.ts', './partials/b.ts', false],
  ['js/src/input/a.ts', '../turbo/b.ts', false],
  ['js/src/start/a.ts', '../support/b.ts', true],
  ['js/src/start/a.ts', '../page/b.ts', false],
  ['js/src/api.ts', './support/b.ts', true],
  ['js/src/api.ts', './store/b.ts', false],
  ['js/src/adapters/a.ts', '../events/map.ts', true],
  ['js/src/adapters/a.ts', '../events/emit.ts', false],
  ['js/src/adapters/support/a.ts', '../../store/b.ts', false],
  ['modules/one/js/src/a.ts', '../../../../js/src/support/b.ts', true],
  ['modules/one/js/src/a.ts', '../../../../js/src/store/b.ts', false],
];

// In a process of its own, since Jest cannot load ESLint's configuration, an ES module.
const lint = `
  import { Linter } from 'eslint';
  import typescript from 'typescript-eslint';
  import { layerRules } from './layers.config.js';
  const config = [{ ...typescript.configs.base, files: ['**/*.ts'] }, ...layerRules];
  const allows = (file, code) => !new Linter().verify(code, config, file).length;
  console.log(JSON.stringify(${JSON.stringify(cases)}.map(([file, path]) =>
    ['import', 'import type'].map((keyword) => allows(file, keyword + ' { b } from "' + path + '";')))));`;

test('the linter holds the client to its layers, by type imports too', () => {
  const verdicts = JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', lint], { encoding: 'utf8' }),
  );
  expect(cases.map(([file, path], index) => [file, path, ...verdicts[index]])).toEqual(
    cases.map(([file, path, may]) => [file, path, may, may]),
  );
});
