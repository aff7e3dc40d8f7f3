import { setTimeout as pause } from 'node:timers/promises';
import { launch } from 'puppeteer-core';
import { ensureChromium } from '../toolchain/programs.ts';
import type { Contender } from './contenders.ts';
import { timeScope } from './scope-time.ts';
import type { Stack } from './stack.ts';
import { followTab } from './tab.ts';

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

/** The pages to click, each new to the browser. After them come Back, and the first one again. */
const journey = [
  '/en/articles',
  '/en/articles/give-your-oatmeal-the-ultimate-makeover',
  '/en/recipes',
  '/en/recipes/borscht-with-pork-ribs',
];

/** The visitor's look at a page, in which it finishes loading. */
const readingTime = 500;

export interface Lap {
  contender: Contender;
  scenario: Scenario;
  /** In milliseconds, as are the next four. */
  clicks: number[];
  back: number;
  preview: number | undefined;
  firstPaint: number;
  /** For each click, if the contender is profiled. */
  scopeTime: number | undefined;
  /** How many of the clicks showed a prerendered page. */
  prerendered: number;
  /** For the front page and the four clicks, as are the next two. */
  bytes: number;
  requests: number;
  wasted: number;
}

/** Walks the journey in a new browser profile. */
export async function runLap(stack: Stack, contender: Contender, scenario: Scenario): Promise<Lap> {
  const browser = await launch({
    executablePath: await ensureChromium(),
    defaultViewport: null,
    args: [
      '--window-size=1280,900',
      '--disable-component-update',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      // Headless Chromium says that it has no mouse.
      '--blink-settings=primaryHoverType=2,availableHoverTypes=2,primaryPointerType=4,availablePointerTypes=4',
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
  });
  try {
    const { reports } = stack;
    const { url, cookie } = stack.entrance(contender);
    const session = await followTab(browser);
    const evaluate = async (expression: string): Promise<unknown> => {
      const { result, exceptionDetails } = await session().send('Runtime.evaluate', {
        expression,
        returnByValue: true,
        awaitPromise: true,
      });
      if (exceptionDetails)
        throw new Error(`${contender.name}: ${result.description ?? exceptionDetails.text}`);
      return result.value;
    };
    const mouse = (
      type: 'mouseMoved' | 'mousePressed' | 'mouseReleased',
      point: { x: number; y: number },
    ): Promise<unknown> =>
      session().send('Input.dispatchMouseEvent', {
        type,
        ...point,
        ...(type !== 'mouseMoved' && { button: 'left', clickCount: 1 }),
      });

    const timed = async (path: string, action: () => Promise<unknown>): Promise<number> => {
      reports.received = [];
      await action();
      const time = (await reports.first('ready', path)).time - (await reports.first('start')).time;
      await mouse('mouseMoved', { x: 1, y: 500 });
      await pause(readingTime);
      return time;
    };
    const click = async (path: string): Promise<number> => {
      // BigPipe and the toolbar move the page about for a while.
      const point = (await evaluate(`(async () => {
        const link = [...document.querySelectorAll('a[href="${path}"]')].find((candidate) => candidate.offsetWidth);
        for (;;) {
          link.scrollIntoView({ block: 'center' });
          const { x, y, width, height } = link.getBoundingClientRect();
          await new Promise((resolve) => setTimeout(resolve, 100));
          const now = link.getBoundingClientRect();
          if (document.readyState === 'complete' && now.x === x && now.y === y) return { x: x + width / 2, y: y + height / 2 };
        }
      })()`)) as { x: number; y: number };
      return timed(path, async () => {
        const moved = mouse('mouseMoved', point);
        if (scenario.hover) await moved.then(() => pause(scenario.hover));
        await Promise.all([moved, mouse('mousePressed', point), mouse('mouseReleased', point)]);
      });
    };

    const [name = '', value = ''] = cookie.split('=');
    if (scenario.loggedIn) await session().send('Network.setCookie', { name, value, url });
    stack.takeLog();
    await session().send('Page.enable');
    const loaded = new Promise((resolve) => session().once('Page.loadEventFired', resolve));
    await session().send('Page.navigate', { url: `${url}/en` });
    await loaded;
    await pause(readingTime);
    const firstPaint = Number(
      await evaluate(`performance.getEntriesByName('first-contentful-paint')[0].startTime`),
    );

    const stylesheets = async (): Promise<string[]> =>
      (await evaluate(
        `[...document.querySelectorAll('link[rel=stylesheet]')].map(({ href }) => new URL(href).pathname)`,
      )) as string[];
    const used = await stylesheets();
    const clicks: number[] = [];
    let prerendered = 0;
    const stopProfiler = contender.isProfiled ? await timeScope(session()) : undefined;
    for (const path of journey) {
      clicks.push(await click(path));
      if ((await reports.first('ready', path)).wasPrerendered) prerendered++;
      used.push(...(await stylesheets()));
    }
    const scopeTime = stopProfiler && (await stopProfiler()) / journey.length;
    const log = stack.takeLog();
    const back = await timed(journey.at(-2) ?? '', () => evaluate('goBack()'));

    let preview: number | undefined;
    if (contender.hasModule) {
      await click(journey[0] ?? '');
      const shown = reports.received.find(({ kind }) => kind === 'preview');
      preview = shown && shown.time - (await reports.first('start')).time;
    }
    const bytes = log.reduce((sum, request) => sum + request.bytes, 0);
    const wasted =
      log.filter(({ type }) => type === 'text/html').length -
      (1 + journey.length) +
      log.filter(({ type, path }) => type === 'text/css' && !used.includes(path)).length;
    return {
      contender,
      scenario,
      clicks,
      back,
      preview,
      firstPaint,
      scopeTime,
      prerendered,
      bytes,
      requests: log.length,
      wasted,
    };
  } finally {
    await browser.close();
  }
}
