import { packages } from '../support/packages.ts';
import { expect, test } from '../support/test.ts';
import { expectSameWalk } from '../support/walk.ts';

for (const [name, describe] of Object.entries(packages)) {
  test(`${name} works on each page with no declaration`, async ({ tab, useSite }) => {
    await expectSameWalk(tab.driver, useSite, describe);
    expect(tab.errors).toEqual([]);
  });
}
