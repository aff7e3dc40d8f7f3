import { pristineSite, prepareWebRoot } from '../../../scripts/site/prepare.ts';
import {
  chromiumForTests,
  ensureNginx,
  installOtherEngines,
} from '../../../scripts/toolchain/programs.ts';
import { blueprints } from './blueprints.ts';

export default async function prepare() {
  process.env.REFRESHLESS_CHROMIUM = await chromiumForTests();
  await prepareWebRoot();
  // Apache's tests install a site of their own.
  if (process.env.REFRESHLESS_APACHE) return;
  await ensureNginx();
  if (process.env.REFRESHLESS_ENGINES) await installOtherEngines();
  // The pristine sites are built here, since two workers must not build the same one at once.
  const all = Object.values(blueprints);
  await Promise.all(
    [...new Set(all.map(({ profile }) => profile))].map(async (profile) => {
      for (const blueprint of all) if (blueprint.profile === profile) await pristineSite(blueprint);
    }),
  );
}
