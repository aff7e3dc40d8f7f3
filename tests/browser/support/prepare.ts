import { preparedSite, prepareWebRoot } from '../../../scripts/site/prepare.ts';
import { ensureChromium } from '../../../scripts/toolchain/programs.ts';
import { blueprints } from './blueprints.ts';

export default async function prepare() {
  process.env.REFRESHLESS_CHROMIUM = await ensureChromium();
  await prepareWebRoot();
  for (const [name, blueprint] of Object.entries(blueprints)) {
    await preparedSite(`test-${name}`, blueprint);
  }
}
