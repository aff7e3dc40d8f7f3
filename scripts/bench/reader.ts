import { createHash } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import type { Contender } from './contenders.ts';
import type { Stack } from './stack.ts';
import { checkHandset, handset, screen, swipe, tap } from './touch.ts';
import type { Traffic } from './traffic.ts';
import { type Navigation, readingTime, type Spot, visit, type Visitor } from './visitor.ts';

const taps = 5;
const restTime = 1000;

/** What the reader does on one page. */
interface Step {
  /** In pixels. */
  swipes: number[];
  link: Spot;
}

export interface Walk {
  seed: number;
  /** The paths that the reader may tap. */
  pages: string[];
  /** The first contender draws these, and the others repeat them, however their pages are laid out. */
  steps: Step[];
}

export interface Reading {
  /** In milliseconds, as is the next. */
  clicks: number[];
  firstPaint: number;
  navigations: Navigation[];
  traffic: Traffic;
  /** How many links were not in view after the swipes, and were scrolled to. */
  strays: number;
}

/** Numbers from 0 up to 1, which depend only on the seed. */
function seeded(seed: string): () => number {
  let count = 0;
  return () => createHash('sha256').update(`${seed} ${count++}`).digest().readUInt32BE() / 2 ** 32;
}

const isSamePage = (a: string, b: string): boolean => a.replace(/\/$/, '') === b.replace(/\/$/, '');

/** Swipes until links to other pages are in view, and draws one with an equal chance for each. */
async function drawStep(visitor: Visitor, walk: Walk, here: string): Promise<Step> {
  const random = seeded(`${walk.seed} ${walk.steps.length}`);
  const swipes: number[] = [];
  while (swipes.length < 20) {
    const isAtEnd = await visitor.evaluate<boolean>(
      'scrollY + innerHeight > document.documentElement.scrollHeight - 2',
    );
    const distance = Math.round((0.25 + random() * 1.75) * screen.height) * (isAtEnd ? -1 : 1);
    swipes.push(distance);
    await swipe(visitor, distance);
    const links = (await visitor.linksInView()).filter(
      ({ path }) => walk.pages.includes(path) && !isSamePage(path, here),
    );
    const link = links[Math.floor(random() * links.length)];
    if (link) return { swipes, link };
  }
  throw new Error(`${here} shows no link to another page.`);
}

/** Makes the swipes of a step, drawing it if it is new, and gives its link. */
async function scroll(visitor: Visitor, walk: Walk, index: number, here: string): Promise<Spot> {
  const known = walk.steps[index];
  if (known) for (const distance of known.swipes) await swipe(visitor, distance);
  return (known ?? (walk.steps[index] = await drawStep(visitor, walk, here))).link;
}

/** Where this contender shows a link of the walk. */
async function find(visitor: Visitor, link: Spot): Promise<Spot | undefined> {
  const distance = ({ x, y }: Spot): number => Math.hypot(x - link.x, y - link.y);
  return (await visitor.linksInView())
    .filter(({ path }) => path === link.path)
    .toSorted((a, b) => distance(a) - distance(b))[0];
}

/** Reads the site on a phone, in a new browser profile. */
export function runReader(stack: Stack, contender: Contender, walk: Walk): Promise<Reading> {
  return visit(stack, contender, handset, async (visitor) => {
    let here = '/en';
    const firstPaint = await visitor.open(here);
    const navigations: Navigation[] = [];
    let strays = 0;
    for (let index = 0; index < taps; index++) {
      const link = await scroll(visitor, walk, index, here);
      if (!(await find(visitor, link))) {
        strays++;
        await visitor.reveal(link.path);
      }
      await pause(restTime);
      // An image may have moved the link meanwhile.
      const spot = (await find(visitor, link)) ?? (await visitor.reveal(link.path));
      navigations.push(await tap(visitor, spot));
      here = link.path;
      await pause(readingTime);
      await checkHandset(visitor);
      await visitor.notePage(here);
    }
    const clicks = navigations.map(({ time }) => time);
    return { clicks, firstPaint, navigations, traffic: visitor.traffic, strays };
  });
}
