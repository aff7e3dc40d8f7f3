import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { project } from '../support/paths.ts';
import { capture, step } from '../support/process.ts';
import { buildOnce } from '../support/stamp.ts';
import { ensureProgram, unpackFromDebian } from './debian.ts';
import { ensurePhp } from './php.ts';

const requirements = {
  'composer/installers': '^2',
  'drupal/core': '~11.3.9',
  'drupal/core-composer-scaffold': '~11.3.9',
  // With Twig 3.30, every page of Drupal 11.3 is a 500.
  'twig/twig': '~3.27.1',
  'symfony/error-handler': '^7.4',
  'symfony/var-dumper': '^7.4',
  // The packages of drupal/core-dev that we use. Not every registry has all of the others.
  'behat/mink': '^1.11',
  'behat/mink-browserkit-driver': '^2.2',
  'mikey179/vfsstream': '^1.6',
  'phpspec/prophecy': '^1.19',
  'phpstan/phpstan': '^2',
  'phpunit/phpunit': '^11.5',
  'slevomat/coding-standard': '^8',
  'squizlabs/php_codesniffer': '^4',
  'symfony/browser-kit': '^7.4',
  'symfony/css-selector': '^7.4',
  'symfony/dom-crawler': '^7.4',
};

/** Writes the composer.json of a Drupal site. */
export async function writeManifest(folder: string, own: object): Promise<void> {
  const php = await capture(await ensurePhp(), [
    '-r',
    'echo PHP_MAJOR_VERSION, ".", PHP_MINOR_VERSION, ".", PHP_RELEASE_VERSION;',
  ]);
  const manifest = {
    ...own,
    config: {
      // Composer itself may run on an older PHP than the site.
      platform: { php },
      'allow-plugins': {
        'composer/installers': true,
        'drupal/core-composer-scaffold': true,
        '*': false,
      },
    },
    extra: {
      'drupal-scaffold': { locations: { 'web-root': 'web/' } },
      'installer-paths': {
        'web/core': ['type:drupal-core'],
        'web/modules/contrib/{$name}': ['type:drupal-module'],
      },
    },
  };
  writeFileSync(join(folder, 'composer.json'), JSON.stringify(manifest, null, 2));
}

export async function composer(folder: string, ...args: string[]): Promise<void> {
  await capture(
    await ensureProgram(['composer'], ['composer']),
    [...args, '--no-interaction', '--no-progress', '--ignore-platform-req=ext-*'],
    {
      cwd: folder,
      env: { COMPOSER_ALLOW_SUPERUSER: '1' },
    },
  );
}

async function install(require: object, classmap: string[] = []): Promise<void> {
  await writeManifest(project, {
    require: { ...requirements, ...require },
    autoload: { classmap },
  });
  await composer(project, 'update');
}

/** Installs Drupal's code and the PHP tools. */
export async function ensureDrupal(): Promise<void> {
  const phpVersion = await capture(await ensurePhp(), ['-r', 'echo PHP_VERSION;']);
  await buildOnce(project, [requirements, phpVersion], () =>
    step('Installing Drupal with Composer', async () => {
      rmSync(project, { recursive: true, force: true });
      mkdirSync(project, { recursive: true });
      try {
        await install({ 'phpspec/prophecy-phpunit': '^2.2' });
      } catch (error) {
        // Some registries have no prophecy-phpunit for PHPUnit 11, so Debian's package stands in.
        const { message } = error as Error;
        if (!message.includes('phpspec/prophecy-phpunit')) throw error;
        await unpackFromDebian(['php-phpspec-prophecy-phpunit'], join(project, 'prophecy'), {
          withDependencies: false,
          advice: message,
        });
        await install({}, ['prophecy/usr/share/php']);
      }
    }),
  );
}
