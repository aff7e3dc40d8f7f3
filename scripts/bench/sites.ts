import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { preparedSite, prepareWebRoot } from '../site/prepare.ts';
import type { Site } from '../site/site.ts';
import { project } from '../support/paths.ts';

/** What a part adds to Umami, alike with and without RefreshLess. */
export interface Variant {
  name: string;
  modules: string[];
  /** PHP statements for both sites. */
  setup?: string;
  /** PHP statements for the site that has RefreshLess. */
  ownSetup?: string;
}

export const umami: Variant = { name: 'bench', modules: [] };

/** Image derivatives are slow to make, and the same on every site, so they outlast rebuilds. */
const keptStyles = join(project, 'bench-image-styles');
const stylesOf = (site: Site): string => join(site.folder, 'files/styles');

function copyMissing(from: string, to: string): void {
  if (existsSync(from)) cpSync(from, to, { recursive: true, force: false });
}

export function keepImageStyles(sites: Site[]): void {
  for (const site of sites) copyMissing(stylesOf(site), keptStyles);
}

export async function prepareSites({
  name,
  modules,
  setup = '',
  ownSetup = '',
}: Variant): Promise<{ plain: Site; ours: Site }> {
  await prepareWebRoot();
  const profile = 'demo_umami';
  const plain = await preparedSite(`${name}-plain`, { profile, modules, setup });
  const ours = await preparedSite(`${name}-refreshless`, {
    profile,
    modules: ['refreshless', ...modules],
    setup: setup + ownSetup,
  });
  for (const site of [plain, ours]) {
    site.restoreSnapshot();
    copyMissing(keptStyles, stylesOf(site));
  }
  return { plain, ours };
}
