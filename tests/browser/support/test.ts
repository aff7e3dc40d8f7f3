import { test as base } from '@playwright/test';
import type { SiteName } from './blueprints.ts';
import { TestSite } from './site.ts';
import { Tab } from './tab.ts';

export { expect } from '@playwright/test';

interface TestFixtures {
  siteName: SiteName;
  /** Gives any of the sites, and resets it after the test. */
  useSite: (name: SiteName) => Promise<TestSite>;
  site: TestSite;
  tab: Tab;
}

export const test = base.extend<TestFixtures, { running: Map<SiteName, TestSite> }>({
  launchOptions: [
    async ({ launchOptions }, use) => {
      await use({ ...launchOptions, executablePath: process.env.REFRESHLESS_CHROMIUM });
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
    await use(async (name) => {
      const site = running.get(name) ?? (await TestSite.start(name, parallelIndex));
      running.set(name, site);
      return site;
    });
    // Leaving the pages first, so that none of their requests is still to come.
    await Promise.all(context.pages().map((page) => page.goto('about:blank').catch(() => null)));
    for (const site of running.values()) site.reset();
  },
  site: async ({ useSite, siteName }, use) => {
    await use(await useSite(siteName));
  },
  tab: async ({ page, site }, use) => {
    await use(await Tab.of(page, site));
  },
});
