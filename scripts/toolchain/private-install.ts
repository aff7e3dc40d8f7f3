import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { capture } from '../support/process.ts';
import { unpackFromDebian } from './debian.ts';

export function findChild(folder: string, name: RegExp): string {
  const child = readdirSync(folder).find((entry) => name.test(entry));
  if (!child) throw new Error(`Nothing in ${folder} matches ${name.source}.`);
  return join(folder, child);
}

/**
 * Makes programs of Debian 13 run from a private folder, on its own libraries.
 * The packages must include patchelf. Their scripts do not run, so no service starts.
 */
export async function installPrivately(
  root: string,
  packages: string[],
  programs: string[],
  advice: string,
): Promise<void> {
  rmSync(root, { recursive: true, force: true });
  await unpackFromDebian(packages, root, { withDependencies: true, advice });

  const libraries = findChild(join(root, 'usr/lib'), /-linux-gnu/);
  const loader = findChild(libraries, /^ld-linux/);
  for (const program of programs) {
    await capture(loader, [
      '--library-path',
      libraries,
      join(root, 'usr/bin/patchelf'),
      '--set-interpreter',
      loader,
      '--force-rpath',
      '--set-rpath',
      libraries,
      join(root, program),
    ]);
  }
}
