import { compare, type Difference } from './compare.ts';
import type { Way } from './result.ts';
import type { Round } from './round.ts';

/** Chance does not start widgets or throw errors, but it does choose content. */
function roundsNeeded(differences: Difference[]): number {
  return differences.some(({ kind }) => /error|listener|once/.test(kind)) ? 2 : 4;
}

/** The differences that one way to a page has had in every round, as the last round saw them. */
function persisting(rounds: Round[], way: Way): Difference[] {
  const loaded = rounds.flatMap((round) => round.loaded);
  const clicks = rounds.map(({ clicked }) => clicked[way]);
  return clicks.every((snapshots) => snapshots.length) ? compare(clicks.flat(), loaded) : [];
}

/**
 * Plays further rounds while differences remain, since two full loads of a page with random
 * content can agree by chance. Gives what remains, for each way.
 */
export async function confirmDifferences(
  firstRound: Round,
  playAnother: () => Promise<Round>,
): Promise<Record<Way, Difference[]>> {
  for (const rounds = [firstRound]; ; rounds.push(await playAnother())) {
    const found = {
      first: persisting(rounds, 'first'),
      again: persisting(rounds, 'again'),
      back: persisting(rounds, 'back'),
    };
    const all = Object.values(found).flat();
    if (!all.length || rounds.length >= roundsNeeded(all)) return found;
  }
}
