import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildBundles } from './build/bundles.ts';
import { buildTypes } from './build/types.ts';
import { checkout } from './support/paths.ts';
import { main, SetupError } from './support/process.ts';

/** What every page loads, and how many bytes of gzip that may come to. */
const onEveryPage = [
  'js/dist/refreshless.js',
  'js/dist/scope.js',
  'js/dist/api.js',
  'css/downloads.css',
  'css/preview.css',
  'css/progress-bar.css',
];
const sizeBudget = 79_000;

const onlyCheck = process.argv.includes('--check');

const folder = process.argv.slice(2).find((argument) => argument !== '--check') ?? '';

function checkSize(): void {
  const size = onEveryPage
    .map((path) => gzipSync(readFileSync(join(checkout, path)), { level: 9 }).length)
    .reduce((sum, bytes) => sum + bytes);
  console.log(`Every page loads ${size} bytes gzipped, of ${sizeBudget}`);
  if (onlyCheck && size > sizeBudget)
    throw new SetupError(`Over the budget: ${onEveryPage.join(', ')}.`);
}

await main(async () => {
  const built = await buildBundles(folder);
  if (!folder) built.set('js/dist/refreshless.d.ts', buildTypes());
  for (const [path, code] of built) {
    const file = join(checkout, path);
    if (existsSync(file) && readFileSync(file, 'utf8') === code) continue;
    if (onlyCheck)
      throw new SetupError(
        `${path} does not match its source. Run "npm run build" and commit the result.`,
      );
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, code);
  }
  if (!folder) checkSize();
});
