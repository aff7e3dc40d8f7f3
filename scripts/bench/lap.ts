import { setTimeout as pause } from 'node:timers/promises';
import type { CDPSession } from 'puppeteer-core';
import { step } from '../support/process.ts';
import type { Contender } from './contenders.ts';
import { click, computer } from './mouse.ts';
import type { Stack } from './stack.ts';
import type { Traffic } from './traffic.ts';
import { type Navigation, readingTime, visit, type Visitor } from './visitor.ts';
import { warmPages } from './warm-up.ts';

export interface Scenario {
  name: string;
  loggedIn: boolean;
  /** How long the pointer rests on a link before the click. */
  hover: number;
}

export const scenarios: Scenario[] = [
  { name: 'Anonymous, 250 ms hover', loggedIn: false, hover: 250 },
  { name: 'Logged in, 250 ms hover', loggedIn: true, hover: 250 },
  { name: 'Anonymous, no hover', loggedIn: false, hover: 0 },
  { name: 'Logged in, no hover', loggedIn: true, hover: 0 },
];

const front = '/en';

/** The pages to click, each new to the browser. */
const journey = [
  '/en/articles',
  '/en/articles/give-your-oatmeal-the-ultimate-makeover',
  '/en/recipes',
  '/en/recipes/borscht-with-pork-ribs',
];

export interface LapOptions {
  /** Also measures the traffic, Back and a preview, which need fewer laps than clicks do. */
  isThorough?: boolean;
  /** A `name=value` that the visitor already has. */
  cookie?: string;
  /** Wraps each click of the journey, from the hover to the end of the reading, as for a profiler. */
  around?: (session: CDPSession, run: () => Promise<void>, path: string) => Promise<void>;
}

export interface Lap {
  /** In milliseconds, as are the next three. */
  clicks: number[];
  firstPaint: number;
  back?: number;
  preview?: number;
  navigations: Navigation[];
  /** Of the front page and the four clicks. */
  traffic?: Traffic;
}

/** Clicks to a page that was seen before, and gives the time until its preview, if it had one. */
async function timePreview(visitor: Visitor, hover: number): Promise<number | undefined> {
  const { reports } = visitor.stack;
  await pause(readingTime);
  await click(visitor, await visitor.reveal(journey[0] ?? ''), hover);
  const shown = reports.received.find(({ kind }) => kind === 'preview');
  return shown && shown.time - (await reports.first('start')).time;
}

/** Walks the journey with a mouse, in a new browser profile. */
export function runLap(
  stack: Stack,
  contender: Contender,
  { loggedIn, hover }: Scenario,
  { isThorough, cookie, around }: LapOptions = {},
): Promise<Lap> {
  return visit(stack, contender, computer, async (visitor) => {
    if (loggedIn) await visitor.logIn();
    if (cookie) await visitor.setCookie(cookie);
    const firstPaint = await visitor.open(front);

    const navigations: Navigation[] = [];
    for (const path of journey) {
      const spot = await visitor.reveal(path);
      const run = async (): Promise<void> => {
        navigations.push(await click(visitor, spot, hover));
        if (isThorough || around || path !== journey.at(-1)) await pause(readingTime);
      };
      await (around ? around(visitor.session(), run, path) : run());
      if (isThorough) await visitor.notePage(path);
    }
    const lap = { clicks: navigations.map(({ time }) => time), firstPaint, navigations };
    if (!isThorough) return lap;

    const { time: back } = await visitor.back(journey.at(-2) ?? '');
    const preview = contender.hasModule ? await timePreview(visitor, hover) : undefined;
    return { ...lap, back, preview, traffic: visitor.traffic };
  });
}

/** Fills the server's caches for `runLap()`. */
export function warmJourney(
  stack: Stack,
  contenders: Contender[],
  options?: LapOptions,
): Promise<void> {
  return step('Warming the server’s caches', async () => {
    for (const scenario of scenarios.filter(({ hover }) => !hover)) {
      for (const contender of contenders) {
        await warmPages(stack.entrance(contender), [front, ...journey], scenario.loggedIn);
        // What only a browser asks for, such as contextual links, is cached once for each site.
        const isFirstOnSite =
          contender === contenders.find(({ hasModule }) => hasModule === contender.hasModule);
        if (isFirstOnSite || contender.roams) await runLap(stack, contender, scenario, options);
      }
    }
  });
}
