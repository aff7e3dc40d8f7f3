import type { Reload } from '../probe/contract.ts';
import { type Difference, essentials } from './compare.ts';
import { confirmDifferences } from './confirm.ts';
import type { Findings, FullLoad, Result } from './result.ts';
import { playRound, type Round } from './round.ts';
import type { Scripts } from './scripts.ts';
import { PageStuck, type Stage } from './stage.ts';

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

function describeReload({ reason, culprit, isOnLeaving }: Reload, scripts: Scripts): FullLoad {
  const script = culprit ? scripts.describe(culprit) : undefined;
  return { reason, isOnLeaving, script, isInline: culprit === '' };
}

function findingsOf(
  first: Difference[],
  again: Difference[],
  from: string,
  scripts: Scripts,
): Findings {
  const all = [...new Map([...again, ...first].map((found) => [found.key, found])).values()];
  const differences = essentials(all);
  const blamed = differences.flatMap(({ stacks }) => scripts.blame(stacks) ?? []);
  const suspects = [
    ...new Map(blamed.map((script) => [script.library ?? script.file, script])).values(),
  ];
  return { differences, suspects: suspects.slice(0, 3), from, isOnReturn: !first.length };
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
  const [first, again] = await confirmDifferences(round, () =>
    playRound(stage, scripts, url, from, quiet.confirming),
  );
  if (first.length || again.length)
    return { verdict: 'different', findings: findingsOf(first, again, from, scripts), times };

  const [own] = reloads.own;
  const [shared] = reloads.partners;
  const reload = own ?? (shared && { ...shared, isOnLeaving: false });
  return reload
    ? { verdict: 'full-load', fullLoad: describeReload(reload, scripts), times }
    : { verdict: 'same', times };
}
