import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildBundles } from './build/bundles.ts';
import { buildTypes } from './build/types.ts';
import { checkout } from './support/paths.ts';
import { main, SetupError } from './support/process.ts';

const sizeBudget = 55_000;

const onlyCheck = process.argv.includes('--check');

const folder = process.argv.slice(2).find((argument) => argument !== '--check') ?? '';

await main(async () => {
  const built = await buildBundles(folder);
  if (!folder) built.set('js/dist/refreshless.d.ts', buildTypes());
  for (const [path, code] of built) {
    const file = join(checkout, path);
    if (path === 'js/dist/refreshless.js') {
      const size = gzipSync(code, { level: 9 }).length;
      console.log(`${path}: ${size} bytes gzipped, of ${sizeBudget}`);
      if (onlyCheck && size > sizeBudget)
        throw new SetupError('The bundle is over its budget. Every visitor downloads it.');
    }
    if (existsSync(file) && readFileSync(file, 'utf8') === code) continue;
    if (onlyCheck)
      throw new SetupError(
        `${path} does not match its source. Run "npm run build" and commit the result.`,
      );
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, code);
  }
});
