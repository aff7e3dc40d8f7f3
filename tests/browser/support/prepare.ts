import { preparedSite, prepareWebRoot } from '../../../scripts/site/prepare.ts';
import { fastestChromium, ensureNginx } from '../../../scripts/toolchain/programs.ts';
import { blueprints } from './blueprints.ts';

export default async function prepare() {
  process.env.REFRESHLESS_CHROMIUM = await fastestChromium();
  process.env.REFRESHLESS_NGINX = await ensureNginx();
  await prepareWebRoot();
  for (const [name, blueprint] of Object.entries(blueprints)) {
    await preparedSite(`test-${name}`, blueprint);
  }
}
