import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildBundles } from './build/bundles.ts';
import { checkout } from './support/paths.ts';
import { main, SetupError } from './support/process.ts';

const onlyCheck = process.argv.includes('--check');

await main(async () => {
  for (const [path, code] of await buildBundles()) {
    const file = join(checkout, path);
    console.log(`${path}: ${gzipSync(code).length} bytes gzipped`);
    if (existsSync(file) && readFileSync(file, 'utf8') === code) continue;
    if (onlyCheck)
      throw new SetupError(
        `${path} does not match its source. Run "npm run build" and commit the result.`,
      );
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, code);
  }
});
