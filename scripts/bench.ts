import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { contenders } from './bench/contenders.ts';
import { type Lap, runLap, scenarios } from './bench/lap.ts';
import { chart, report } from './bench/report.ts';
import { serverTimes } from './bench/server-time.ts';
import { startStack } from './bench/stack.ts';
import { checkout } from './support/paths.ts';
import { main, SetupError, step } from './support/process.ts';

await main(async () => {
  // `npm run bench -- <laps> <contender>…` tries some contenders, and writes nothing.
  const [count = '5', ...names] = process.argv.slice(2);
  const chosen = contenders.filter(
    ({ id }) => !names.length || id === 'full' || names.includes(id),
  );
  if (!/^[1-9]\d*$/.test(count) || names.some((name) => !chosen.some(({ id }) => id === name))) {
    throw new SetupError(
      `Give a number of laps, and any of: ${contenders.map(({ id }) => id).join(', ')}.`,
    );
  }

  const stack = await startStack(chosen);
  try {
    const laps: Lap[] = [];
    const unfinished: string[] = [];
    for (let lap = 0; lap <= Number(count); lap++) {
      await step(lap ? `Lap ${lap} of ${count}` : 'Warming the server’s caches', async () => {
        for (const scenario of scenarios.filter(({ hover }) => lap || !hover)) {
          for (const contender of chosen) {
            const result = await runLap(stack, contender, scenario).catch((error: unknown) => {
              console.error(error);
              if (lap) unfinished.push(`${contender.name} (${scenario.name.toLowerCase()})`);
            });
            if (!result) continue;
            console.log(
              `  ${scenario.name}, ${contender.name}: ${result.clicks.map(Math.round).join(', ')} ms`,
            );
            if (lap) laps.push(result);
          }
        }
      });
    }

    let figures = await report(
      laps,
      chosen.some(({ id }) => id === 'refreshless') ? await serverTimes(stack) : [],
    );
    if (unfinished.length)
      figures += `\n\nLaps that did not finish, and are left out: ${unfinished.join('; ')}.`;
    console.log(`\n${figures}`);
    if (names.length) return;
    const page = join(checkout, 'docs/performance.md');
    writeFileSync(
      page,
      readFileSync(page, 'utf8').replace(
        /(?<=<!-- bench -->).*(?=<!-- \/bench -->)/s,
        () => `\n\n${figures}\n\n`,
      ),
    );
    writeFileSync(join(checkout, 'docs/performance.svg'), chart(laps));
  } finally {
    await stack.stop();
  }
});
