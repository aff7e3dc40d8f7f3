import { chmodSync, cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { copyModule } from '../site/link-module.ts';
import type { Blueprint } from '../site/prepare.ts';
import { freePort, type Server, startPhpFpm } from '../site/serve.ts';
import type { Site } from '../site/site.ts';
import { project } from '../support/paths.ts';
import { step } from '../support/process.ts';
import { ensurePhpForMariaDb } from '../toolchain/php.ts';
import { startApache } from './apache.ts';
import { MariaDbSite } from './mariadb-site.ts';
import { startMariaDb } from './mariadb.ts';

/** Copies the code, since Apache's workers are never root, and may not enter a home folder. */
function copyDrupal(folder: string): string {
  const leftOut = /^web\/(subfolder|modules\/.+|sites\/(?!default$).+|core\/(.+\/)?tests)$/;
  for (const part of ['vendor', 'web']) {
    cpSync(join(project, part), join(folder, part), {
      recursive: true,
      filter: (path) => !leftOut.test(relative(project, path)),
    });
  }
  const webRoot = join(folder, 'web');
  copyModule(join(webRoot, 'modules/contrib/refreshless'));
  return webRoot;
}

/** Installs a site on Apache, PHP-FPM and MariaDB. Stopping the server removes it all. */
export async function startApacheStack({
  profile,
  modules,
  setup,
}: Blueprint): Promise<{ site: Site; server: Server }> {
  const { fpm } = await ensurePhpForMariaDb();
  const folder = mkdtempSync(join(tmpdir(), 'refreshless-apache-'));
  chmodSync(folder, 0o755);
  const running: Pick<Server, 'stop'>[] = [];
  const stop = async (): Promise<void> => {
    await Promise.all(running.map((server) => server.stop()));
    // Drupal's installer makes the site's folder read-only.
    site?.remove();
    rmSync(folder, { recursive: true, force: true });
  };

  let site: Site | undefined;
  try {
    const database = await startMariaDb(join(folder, 'mariadb'));
    running.push(database);
    const installed = (site = new MariaDbSite(copyDrupal(folder), database.connection));
    await step(`Installing the ${profile} profile on MariaDB`, async () => {
      await installed.install(profile);
      await installed.enable(modules);
      if (setup) await installed.php(setup);
    });

    const fpmPort = await freePort();
    running.push(await startPhpFpm(fpm, fpmPort, folder, ['sendmail_path=/bin/true']));
    const apache = await startApache(folder, site.root, fpmPort);
    running.push(apache);
    return { site, server: { url: apache.url, stop } };
  } catch (error) {
    await stop();
    throw error;
  }
}
