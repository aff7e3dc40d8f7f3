import { createHash } from 'node:crypto';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const checkout = resolve(dirname(fileURLToPath(import.meta.url)), '../..');

/**
 * Where everything is installed. It lies outside the checkout, because core's
 * scanners follow links and would walk node_modules.
 */
const home = resolve(
  process.env.REFRESHLESS_HOME ??
    join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'refreshless'),
);

export const toolchain = join(home, 'toolchain');

/** The Composer project that holds Drupal. It links to the checkout, so each checkout has its own. */
export const project = join(
  home,
  `drupal-${createHash('sha256').update(checkout).digest('hex').slice(0, 8)}`,
);

export const webRoot = join(project, 'web');
