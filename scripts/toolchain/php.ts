import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { toolchain } from '../support/paths.ts';
import { capture, onPath, step } from '../support/process.ts';
import { buildOnce } from '../support/stamp.ts';
import { unpackFromDebian } from './debian.ts';

const packages = [
  'patchelf',
  ...['cli', 'sqlite3', 'gd', 'xml', 'mbstring', 'curl', 'opcache'].map((part) => `php8.4-${part}`),
];

/** In loading order. */
const extensions = [
  'pdo',
  'pdo_sqlite',
  'ctype',
  'curl',
  'xml',
  'dom',
  'simplexml',
  'xmlwriter',
  'fileinfo',
  'gd',
  'iconv',
  'mbstring',
  'phar',
  'tokenizer',
];

const advice = `Drupal 11 needs PHP 8.3 or later with SQLite 3.45 or later and these extensions: ${extensions.join(', ')}. Install such a PHP, put it on PATH and run this again.`;

async function suitsDrupal(php: string): Promise<boolean> {
  const check = `echo (int) (PHP_VERSION_ID >= 80300
    && !array_filter(${JSON.stringify(extensions)}, fn ($name) => !extension_loaded($name))
    && version_compare((new PDO('sqlite::memory:'))->getAttribute(PDO::ATTR_SERVER_VERSION), '3.45', '>='));`;
  return (await capture(php, ['-r', check]).catch(() => '')) === '1';
}

function findChild(folder: string, name: RegExp): string {
  const child = readdirSync(folder).find((entry) => name.test(entry));
  if (!child) throw new Error(`Nothing in ${folder} matches ${name.source}.`);
  return join(folder, child);
}

/** Makes Debian 13's PHP run from a private folder, on its own libraries. */
async function installPrivately(root: string, php: string, extra: string[]): Promise<void> {
  rmSync(root, { recursive: true, force: true });
  await unpackFromDebian([...packages, ...extra], root, { withDependencies: true, advice });

  const libraries = findChild(join(root, 'usr/lib'), /-linux-gnu/);
  const loader = findChild(libraries, /^ld-linux/);
  await capture(loader, [
    '--library-path',
    libraries,
    join(root, 'usr/bin/patchelf'),
    '--set-interpreter',
    loader,
    '--force-rpath',
    '--set-rpath',
    libraries,
    php,
  ]);
  // Beside the binary: PHP_INI_SCAN_DIR would leak into the system's PHP.
  writeFileSync(
    join(dirname(php), 'php.ini'),
    [
      `extension_dir="${findChild(join(root, 'usr/lib/php'), /^\d{8}$/)}"`,
      'zend_extension=opcache',
      ...extensions.map((name) => `extension=${name}`),
      'memory_limit=1G',
    ].join('\n'),
  );
}

async function privatePhp(name: string, binary: string, extra: string[] = []): Promise<string> {
  const root = join(toolchain, name);
  const php = join(root, binary);
  await buildOnce(root, [[...packages, ...extra], extensions], () =>
    step(`Installing a private ${name.toUpperCase()} 8.4`, () =>
      installPrivately(root, php, extra),
    ),
  );
  return php;
}

async function findOrInstall(): Promise<string> {
  for (const php of onPath('php', 'php8.4', 'php8.3')) {
    if (await suitsDrupal(php)) return php;
  }
  return privatePhp('php', 'usr/bin/php8.4');
}

let found: Promise<string> | undefined;

/** The path of a PHP that Drupal accepts. */
export function ensurePhp(): Promise<string> {
  return (found ??= findOrInstall());
}

/** The path of a PHP-FPM of the same kind, for the benchmark. */
export async function ensurePhpFpm(): Promise<string> {
  const [own] = (await ensurePhp()).startsWith(toolchain)
    ? []
    : onPath('php-fpm', 'php-fpm8.4', 'php-fpm8.3');
  return own ?? privatePhp('php-fpm', 'usr/sbin/php-fpm8.4', ['php8.4-fpm']);
}
