import { step } from '../../support/process.ts';
import { type Contender, contenders, full, refreshless } from '../contenders.ts';
import { fixed, machine, percent, ratios, table } from '../markdown.ts';
import type { Part, Plan } from '../part.ts';
import { type Reading, runReader, type Walk } from '../reader.ts';
import { type Stack, withStack } from '../stack.ts';
import { clicksOf, halves, median, p95, ratio, sum } from '../statistics.ts';
import { bytesOf } from '../traffic.ts';
import { columns, type Results, takeTurns } from '../turns.ts';
import { warmSite } from '../warm-up.ts';

type Laps = Results<{ name: string }, Reading>;

const wastedShare = (laps: Reading[]): string =>
  percent(
    bytesOf(laps.flatMap(({ traffic }) => traffic.wasted)) /
      bytesOf(laps.flatMap(({ traffic }) => traffic.requests)),
  );

function describe(lap: Reading): string {
  const { clicks, firstPaint, traffic } = lap;
  const guesses = traffic.guesses.length
    ? `, ${traffic.hits.length} of ${traffic.guesses.length} guesses hit`
    : '';
  return `${columns(clicks)}, first paint ${fixed(firstPaint)}, ${fixed(bytesOf(traffic.requests) / 1000)} kB, ${wastedShare([lap])} wasted${guesses}`;
}

async function run(stack: Stack, plan: Plan): Promise<Laps> {
  const [pages = []] = await step('Warming the server’s caches', async () => {
    const found: string[][] = [];
    for (const contender of plan.contenders) found.push(await warmSite(stack.entrance(contender)));
    return found;
  });
  const walks = new Map<number, Walk>();
  return takeTurns(
    plan,
    [{ name: 'Anonymous, on a phone' }],
    async ({ number, contender }) => {
      const walk = walks.get(number) ?? { seed: number, pages, steps: [] };
      walks.set(number, walk);
      const reading = await runReader(stack, contender, walk);
      if (contender === full)
        console.log(`    ${walk.steps.map(({ link }) => link.path).join(' ')}`);
      return reading;
    },
    describe,
  );
}

function row(results: Laps, contender: Contender, onlyWithPeers = false): string[] {
  const laps = results.of(contender).filter(({ hasPeers }) => hasPeers || !onlyWithPeers);
  const clicks = clicksOf(laps);
  return [
    contender.name + (onlyWithPeers ? ', on the peers’ walks' : ''),
    fixed(clicks.length),
    fixed(median(clicks)),
    fixed(ratio(laps, results.of(full)), 2),
    fixed(p95(clicks)),
    fixed(median(laps.map(({ firstPaint }) => firstPaint))),
    fixed(median(laps.map(({ traffic }) => bytesOf(traffic.requests) / 1000))),
    wastedShare(laps),
  ];
}

function notes(results: Laps, contender: Contender): string[] {
  const laps = results.of(contender);
  const total = (of: (lap: Reading) => number): number => sum(laps.map(of));
  const taps = clicksOf(laps).length;
  const strays = total((lap) => lap.strays);
  const prerendered = total((lap) => lap.navigations.filter((one) => one.wasPrerendered).length);
  return [
    contender === refreshless &&
      `RefreshLess’s ratio in the odd and the even laps: ${ratios(halves(laps, results.of(full)))}. It made ${total(({ traffic }) => traffic.guesses.length)} guesses, and ${total(({ traffic }) => traffic.hits.length)} of ${taps} taps showed a guessed page.`,
    contender.id === 'prerender' &&
      `Of the taps for Prerender, ${prerendered} of ${taps} showed a prerendered page.`,
    strays > 0 &&
      `For ${contender.name}, ${strays} of ${taps} links lay out of view after the swipes, and were scrolled to.`,
  ].filter((note) => note !== false);
}

/** An anonymous reader on a slow phone, for every contender. */
export const phone: Part = {
  id: 'phone',
  laps: 10,
  contenders,
  async measure(plan) {
    const results = await withStack(plan.contenders, { roundTrip: 150 }, (stack) =>
      run(stack, plan),
    );
    // Walks differ in how hard they are, so the peers need rows from the same ones beside them.
    const hasFewerPeerLaps = results.of(full).some(({ hasPeers }) => !hasPeers);
    const [main, peers] = [plan.contenders.slice(0, 2), plan.contenders.slice(2)];
    return [
      await machine(),
      table(
        ['', 'Taps', 'Median', 'Ratio', 'p95', 'First paint', 'kB', 'Wasted bytes'],
        [
          ...main.map((contender) => row(results, contender)),
          ...(hasFewerPeerLaps ? main.map((contender) => row(results, contender, true)) : []),
          ...peers.map((contender) => row(results, contender)),
        ],
      ),
      ...plan.contenders.flatMap((contender) => notes(results, contender)),
      ...results.failures,
    ];
  },
};
