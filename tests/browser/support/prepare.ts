import { pristineSite, prepareWebRoot } from '../../../scripts/site/prepare.ts';
import { fastestChromium, ensureNginx } from '../../../scripts/toolchain/programs.ts';
import { blueprints } from './blueprints.ts';

export default async function prepare() {
  process.env.REFRESHLESS_CHROMIUM = await fastestChromium();
  await ensureNginx();
  await prepareWebRoot();
  // Workers copy these, and must not both build them.
  for (const blueprint of Object.values(blueprints)) await pristineSite(blueprint);
}
