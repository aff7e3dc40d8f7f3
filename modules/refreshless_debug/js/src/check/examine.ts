import { type Difference, essentials } from './compare.ts';
import { confirmDifferences } from './confirm.ts';
import type { Findings, Result, Way } from './result.ts';
import { playRound, type Round } from './round.ts';
import type { Scripts } from './scripts.ts';
import { PageStuck, type Stage } from './stage.ts';
import { suspectsOf } from './suspects.ts';

/** For how many milliseconds a page must not change. A round that confirms is more patient. */
const quiet = { first: 150, confirming: 400 };

export interface Partner {
  url: string;
  /** Whether it is known to be reached and left without a full load. */
  isProven: boolean;
}

/** Plays the first round, with the next partner if one seems to spoil it. */
async function firstRound(
  play: (partner: string) => Promise<Round>,
  [partner, ...others]: [Partner, ...Partner[]],
): Promise<[Round, string]> {
  const [next, ...rest] = others;
  try {
    const round = await play(partner.url);
    const { own, partners } = round.reloads;
    const isInDoubt =
      partners.length > 0 && !partner.isProven && !own.some(({ isOnLeaving }) => isOnLeaving);
    if (!isInDoubt || !next) return [round, partner.url];
  } catch (error) {
    if (!next || !(error instanceof PageStuck) || error.url !== partner.url) throw error;
  }
  return firstRound(play, [next, ...rest]);
}

async function findingsOf(
  { first, again, back }: Record<Way, Difference[]>,
  url: string,
  from: string,
  stage: Stage,
  scripts: Scripts,
): Promise<Findings> {
  // What is wrong after a click is still wrong after Back, and would only be said twice.
  const afterClicks = [...new Map([...again, ...first].map((one) => [one.key, one])).values()];
  const differences = essentials(afterClicks.length ? afterClicks : back);
  const suspects = await suspectsOf(differences, url, scripts, (page) => stage.sourceOf(page));
  const way = first.length ? 'first' : again.length ? 'again' : 'back';
  return { differences, suspects, from, way };
}

/** Compares one page after a click with its full load. */
export async function examine(
  stage: Stage,
  scripts: Scripts,
  url: string,
  partners: [Partner, ...Partner[]],
): Promise<Result> {
  stage.isTracing = false;
  const [round, from] = await firstRound(
    (partner) => playRound(stage, scripts, url, partner, quiet.first),
    partners,
  );
  const { times, reloads } = round;

  stage.isTracing = true;
  const found = await confirmDifferences(round, () =>
    playRound(stage, scripts, url, from, quiet.confirming),
  );
  if (Object.values(found).flat().length)
    return {
      verdict: 'different',
      findings: await findingsOf(found, url, from, stage, scripts),
      times,
    };

  const [own] = reloads.own;
  const [shared] = reloads.partners;
  const fullLoad = own ?? (shared && { ...shared, isOnLeaving: false });
  return fullLoad ? { verdict: 'full-load', fullLoad, times } : { verdict: 'same', times };
}
