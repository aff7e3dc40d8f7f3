import { expect, test as base } from '@playwright/test';
import { randomUUID } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { isHeadlessShell } from '../../../scripts/toolchain/programs.ts';
import type { SiteName } from './blueprints.ts';
import { startOtherOrigin } from './elsewhere.ts';
import type { Proxy } from './proxy.ts';
import { TestSite } from './site.ts';
import { Tab } from './tab.ts';

export { expect };

interface TestFixtures {
  siteName: SiteName;
  /** Gives a test any of the sites by name, and resets that site after the test. */
  useSite: (name: SiteName) => Promise<TestSite>;
  site: TestSite;
  tab: Tab;
  /** A server on another origin. */
  elsewhere: Proxy;
  /**
   * Plays a scenario with the module off and on, expects the same observations,
   * and returns them. Unless told otherwise, the module must keep the document.
   */
  asInBrowser: <T>(
    scenario: (tab: Tab, site: TestSite) => Promise<T>,
    options?: { fullLoads?: number },
  ) => Promise<T>;
}

/** The headless shell is tuned for speed. A whole Chromium runs as visitors have it. */
function browserCommand() {
  const program = process.env.REFRESHLESS_CHROMIUM ?? '';
  return isHeadlessShell(program)
    ? fileURLToPath(new URL('headless-shell.sh', import.meta.url))
    : program;
}

export const test = base.extend<TestFixtures, { running: Map<SiteName, TestSite> }>({
  launchOptions: [
    async ({ launchOptions }, use) => {
      await use({ ...launchOptions, executablePath: browserCommand() });
    },
    { scope: 'worker' },
  ],
  running: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const running = new Map<SiteName, TestSite>();
      await use(running);
      for (const site of running.values()) await site.stop();
    },
    { scope: 'worker' },
  ],
  siteName: ['standard', { option: true }],
  useSite: async ({ running, context }, use, { parallelIndex }) => {
    const series = randomUUID().slice(0, 8);
    await use(async (name) => {
      const site = running.get(name) ?? (await TestSite.start(name, parallelIndex));
      running.set(name, site);
      site.beginTest(series);
      return site;
    });
    // The pages are closed first, so that none of their requests reaches a site after its reset.
    await Promise.all(context.pages().map((page) => page.close()));
    for (const site of running.values()) site.reset();
  },
  site: async ({ useSite, siteName }, use) => {
    await use(await useSite(siteName));
  },
  // eslint-disable-next-line no-empty-pattern
  elsewhere: async ({}, use) => {
    const origin = await startOtherOrigin();
    await use(origin);
    origin.stop();
  },
  asInBrowser: async ({ context, useSite }, use) => {
    await use(async (scenario, { fullLoads = 0 } = {}) => {
      const play = async (name: SiteName) => {
        const site = await useSite(name);
        await context.clearCookies();
        const tab = await Tab.of(await context.newPage(), site);
        const observed = JSON.stringify((await scenario(tab, site)) ?? null);
        await tab.page.close();
        return { tab, observed: JSON.parse(observed.replaceAll(site.url, 'SITE')) };
      };
      const off = await play('standard-off');
      const on = await play('standard');
      expect(on.observed).toEqual(off.observed);
      expect(on.tab.fullLoads, 'full loads with the module on').toBe(fullLoads);
      return on.observed;
    });
  },
  tab: async ({ page, site }, use) => {
    await use(await Tab.of(page, site));
  },
});
