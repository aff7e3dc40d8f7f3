import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../support/paths.ts';

const file = join(checkout, 'js/src/support/platform.ts');
const source = readFileSync(file, 'utf8');

/** The globals that the file can recover, whatever a site has done to them. */
const recovered = [...source.matchAll(/^export const (\w+) =/gm)].map(([, name = '']) => name);

/** The globals that the file can only take from the window. */
const kept = /^export const \{(.*)\} = window/m.exec(source)?.[1]?.match(/\w+/g) ?? [];

/** Has each bare use of these globals import the browser's own. */
export const platformImports = Object.fromEntries(
  [...recovered, ...kept].map((name): [string, [string, string]] => [name, [file, name]]),
);

const start = "document[Symbol.for('refreshless.start')]";

/** Keeps the engine from starting twice, beside a site's own Turbo, or where it could not work. */
export const engineCondition = [
  `${start}?.turbo === (window.Turbo ?? 0)`,
  `!${start}.engine`,
  `${JSON.stringify(kept)}.every((name) => /\\[native code|\\[object CSS/.test(window[name]))`,
].join(' && ');

const natives = join(checkout, 'js/src/support/native.ts');

/** As platformImports, for the engine alone. */
export const engineImports = Object.fromEntries(
  ['setTimeout', 'clearTimeout', 'fetch'].map((name): [string, [string, string]] => [
    name,
    [natives, name],
  ]),
);
