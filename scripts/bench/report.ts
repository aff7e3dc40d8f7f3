import { availableParallelism, cpus } from 'node:os';
import { capture } from '../support/process.ts';
import { ensureChromium } from '../toolchain/programs.ts';
import { type Lap, scenarios } from './lap.ts';
import type { ServerTime } from './server-time.ts';

function quantile(values: number[], share = 0.5): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? NaN;
}

const whole = (value: number): string => value.toFixed(0);

function table(head: string[], rows: string[][]): string {
  return [head, head.map((_, index) => (index ? '---:' : '---')), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

function namesOf(laps: Lap[]): string[] {
  return [...new Set(laps.map(({ contender }) => contender.name))];
}

/** One scenario's laps, by contender, with the median click as a ratio to a full load's. */
function standings(
  laps: Lap[],
  scenario: string,
): { name: string; laps: Lap[]; clicks: number[]; ratio: number }[] {
  const rows = namesOf(laps.filter(({ contender }) => !contender.isProfiled)).map((name) => {
    const own = laps.filter((lap) => lap.contender.name === name && lap.scenario.name === scenario);
    return { name, laps: own, clicks: own.flatMap(({ clicks }) => clicks) };
  });
  return rows.map((row) => ({
    ...row,
    ratio: quantile(row.clicks) / quantile(rows[0]?.clicks ?? []),
  }));
}

function scopeTable(laps: Lap[]): string {
  const profiled = laps.filter(({ contender }) => contender.isProfiled);
  const typical = (name: string, loggedIn: boolean): string =>
    quantile(
      profiled
        .filter((lap) => lap.contender.name === name && lap.scenario.loggedIn === loggedIn)
        .flatMap(({ scopeTime }) => scopeTime ?? []),
    ).toFixed(1);
  return table(
    ['', 'Anonymous', 'Logged in'],
    namesOf(profiled).map((name) => [name, typical(name, false), typical(name, true)]),
  );
}

/** The figures, as Markdown. */
export async function report(laps: Lap[], serverTimes: ServerTime[]): Promise<string> {
  const chromium = /\d+/.exec(await capture(await ensureChromium(), ['--version']))?.[0] ?? '';
  const clicks = standings(laps, scenarios[0]?.name ?? '')[0]?.clicks.length ?? 0;
  const prerendered = (when: 'hover' | 'no hover'): string => {
    const own = laps.filter(
      ({ contender, scenario }) =>
        contender.id === 'prerender' && !!scenario.hover === (when === 'hover'),
    );
    return `${own.reduce((sum, lap) => sum + lap.prerendered, 0)} of ${own.flatMap((lap) => lap.clicks).length}`;
  };
  const previews = laps.flatMap(({ contender, preview }) =>
    contender.isProfiled ? [] : (preview ?? []),
  );
  return [
    `Chromium ${chromium}, on ${availableParallelism()} cores (${cpus()[0]?.model ?? ''}) that also run the server. ${clicks} clicks for each row. Times are in milliseconds.`,
    ...scenarios.flatMap(({ name: scenario }) => [
      `### ${scenario}`,
      table(
        ['', 'Median', 'Ratio', 'p95', 'Back', 'First paint', 'kB', 'Requests', 'Wasted'],
        standings(laps, scenario).map(({ name, laps: own, clicks: times, ratio }) => {
          const typical = (of: (lap: Lap) => number): string => whole(quantile(own.map(of)));
          return [
            name,
            whole(quantile(times)),
            ratio.toFixed(2),
            whole(quantile(times, 0.95)),
            typical(({ back }) => back),
            typical(({ firstPaint }) => firstPaint),
            typical(({ bytes }) => bytes / 1000),
            typical(({ requests }) => requests),
            typical(({ wasted }) => wasted),
          ];
        }),
      ),
    ]),
    `Of the clicks for Prerender, ${prerendered('hover')} showed a prerendered page after a hover, and ${prerendered('no hover')} without one.`,
    `A preview of a page seen before came after ${whole(quantile(previews))} ms (the median of ${previews.length}).`,
    '### The scope’s time for a click',
    scopeTable(laps),
    '### The server’s time for an ordinary request',
    table(
      ['', 'Without the module', 'With it', 'Change'],
      serverTimes.map((time) => {
        const [before, after] = [quantile(time.without), quantile(time.with)];
        return [
          time.name,
          before.toFixed(2),
          after.toFixed(2),
          `${((after / before - 1) * 100).toFixed(1)}%`,
        ];
      }),
    ),
  ].join('\n\n');
}

/** The ratios, as an SVG bar chart. */
export function chart(laps: Lap[]): string {
  const [left, scale, line] = [110, 320, 20];
  let y = 0;
  const shapes = scenarios.flatMap(({ name: scenario }) => [
    `<text x="10" y="${(y += line * 1.5)}" font-weight="bold">${scenario}</text>`,
    ...standings(laps, scenario).map(({ name, ratio }) => {
      const width = Math.round(ratio * scale);
      y += line;
      return `<text x="10" y="${y}">${name}</text><rect x="${left}" y="${y - 12}" width="${width}" height="14" fill="${name === 'RefreshLess' ? '#0b63ce' : '#9aa3ad'}"/><text x="${left + width + 6}" y="${y}">${ratio.toFixed(2)}</text>`;
    }),
  ]);
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 ${y + line}" width="720" font-family="sans-serif" font-size="13" role="img">
<title>The median time from a click to a working page, as a ratio to a full load</title>
<rect width="100%" height="100%" fill="#fff"/>
${shapes.join('\n')}
</svg>\n`;
}
