import { writeChart } from '../chart.ts';
import { contenders, full, refreshless } from '../contenders.ts';
import { type Lap, runLap, type Scenario, scenarios, warmJourney } from '../lap.ts';
import { fixed, machine, ratios, table } from '../markdown.ts';
import type { Part, Plan } from '../part.ts';
import { withStack } from '../stack.ts';
import { clicksOf, halves, median, p95, ratio } from '../statistics.ts';
import { bytesOf } from '../traffic.ts';
import { columns, type Results, takeTurns } from '../turns.ts';

type Laps = Results<Scenario, Lap>;

function standings(plan: Plan, results: Laps, scenario: Scenario): string {
  return table(
    ['', 'Clicks', 'Median', 'Ratio', 'p95', 'Back', 'First paint', 'kB', 'Requests', 'Wasted'],
    plan.contenders.map((contender) => {
      const laps = results.of(contender, scenario);
      const clicks = clicksOf(laps);
      const typical = (of: (lap: Lap) => number | undefined): string =>
        fixed(median(laps.flatMap((lap) => of(lap) ?? [])));
      return [
        contender.name,
        fixed(clicks.length),
        fixed(median(clicks)),
        fixed(ratio(laps, results.of(full, scenario)), 2),
        fixed(p95(clicks)),
        typical(({ back }) => back),
        typical(({ firstPaint }) => firstPaint),
        typical(({ traffic }) => traffic && bytesOf(traffic.requests) / 1000),
        typical(({ traffic }) => traffic?.requests.length),
        typical(({ traffic }) => traffic?.wasted.length),
      ];
    }),
  );
}

function prerenderNote(plan: Plan, results: Laps): string[] {
  const contender = plan.contenders.find(({ id }) => id === 'prerender');
  if (!contender) return [];
  const [hovered, direct] = [true, false].map((hasHover) => {
    const all = results
      .of(contender)
      .flatMap(({ scenario, navigations }) => (!!scenario.hover === hasHover ? navigations : []));
    return `${all.filter(({ wasPrerendered }) => wasPrerendered).length} of ${all.length}`;
  }) as [string, string];
  return [
    `Of the clicks for Prerender, ${hovered} showed a prerendered page after a hover, and ${direct} without one.`,
  ];
}

/** Umami with a mouse, for every contender. */
export const desktop: Part = {
  id: 'desktop',
  laps: 10,
  contenders,
  async measure(plan, findings) {
    const results = await withStack(plan.contenders, {}, async (stack) => {
      await warmJourney(stack, plan.contenders);
      return takeTurns(
        plan,
        scenarios,
        ({ contender, scenario, hasPeers }) =>
          runLap(stack, contender, scenario, { isThorough: hasPeers }),
        ({ clicks, firstPaint }) => `${columns(clicks)}, first paint ${fixed(firstPaint)}`,
      );
    });

    const ratioOf = (scenario: Scenario, contender = refreshless): number =>
      ratio(results.of(contender, scenario), results.of(full, scenario));
    findings.desktopRatios = new Map(scenarios.map((one) => [one.name, ratioOf(one)]));
    if (!plan.isTrial) {
      writeChart(
        scenarios.map((scenario) => ({
          title: scenario.name,
          bars: plan.contenders.map((one) => ({ contender: one, ratio: ratioOf(scenario, one) })),
        })),
      );
    }
    return [
      await machine(),
      ...scenarios.flatMap((scenario) => [
        `### ${scenario.name}`,
        standings(plan, results, scenario),
        `RefreshLess’s ratio in the odd and the even laps: ${ratios(halves(results.of(refreshless, scenario), results.of(full, scenario)))}.`,
      ]),
      ...prerenderNote(plan, results),
      ...results.failures,
    ];
  },
};
