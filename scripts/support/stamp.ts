import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const stampName = '.built-from';

/**
 * Builds a folder unless it was already built from the same inputs.
 *
 * The stamp is written last, so an interrupted build is done again.
 */
export async function buildOnce(
  folder: string,
  inputs: unknown,
  build: () => Promise<void>,
): Promise<void> {
  const stamp = join(folder, stampName);
  const digest = createHash('sha256').update(JSON.stringify(inputs)).digest('hex');
  if (existsSync(stamp)) {
    if (readFileSync(stamp, 'utf8') === digest) return;
    writeFileSync(stamp, '');
  }
  await build();
  writeFileSync(stamp, digest);
}
