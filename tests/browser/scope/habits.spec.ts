import { habitsWalk } from '../support/habits.ts';
import { expect, test } from '../support/test.ts';
import { expectSameWalk } from '../support/walk.ts';

for (const aggregation of [true, false]) {
  for (const fromElsewhere of [false, true]) {
    test(`each habit counts one press on each page, aggregation ${aggregation ? 'on' : 'off'}, first met ${fromElsewhere ? 'after a click' : 'in a full load'}`, async ({
      tab,
      useSite,
    }) => {
      await expectSameWalk(tab.driver, useSite, (site) => ({
        ...habitsWalk(site),
        aggregation,
        fromElsewhere,
      }));
      expect(tab.errors).toEqual([]);
    });
  }
}
