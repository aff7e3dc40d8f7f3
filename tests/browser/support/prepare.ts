import { pristineSite, prepareWebRoot } from '../../../scripts/site/prepare.ts';
import { chromiumForTests, ensureNginx } from '../../../scripts/toolchain/programs.ts';
import { blueprints } from './blueprints.ts';

export default async function prepare() {
  process.env.REFRESHLESS_CHROMIUM = await chromiumForTests();
  await prepareWebRoot();
  // Apache's tests install a site of their own.
  if (process.env.REFRESHLESS_APACHE) return;
  await ensureNginx();
  // Workers copy these, and must not both build them.
  const all = Object.values(blueprints);
  await Promise.all(
    [...new Set(all.map(({ profile }) => profile))].map(async (profile) => {
      for (const blueprint of all) if (blueprint.profile === profile) await pristineSite(blueprint);
    }),
  );
}
