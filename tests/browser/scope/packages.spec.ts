import { packages } from '../support/packages.ts';
import { Tab } from '../support/tab.ts';
import { expect, test } from '../support/test.ts';
import { expectSameWalk, unplanned } from '../support/walk.ts';

for (const [name, describe] of Object.entries(packages)) {
  test(`${name} works on each page with no declaration`, async ({
    cachingContext,
    site,
    useSite,
  }) => {
    const hosts = new Set<string>();
    cachingContext.on('request', (request) => {
      if (request.url().startsWith('http')) hosts.add(new URL(request.url()).hostname);
    });
    const tab = await Tab.of(await cachingContext.newPage(), site);
    expect(await expectSameWalk(tab.driver, useSite, describe)).toEqual({ wasCacheOn: true });
    expect(unplanned(tab.errors)).toEqual([]);
    expect([...hosts]).toEqual(['127.0.0.1']);
  });
}
