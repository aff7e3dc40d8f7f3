import { compare, type Difference } from './compare.ts';
import type { Round } from './round.ts';

/** Chance does not start widgets or throw errors, but it does choose content. */
function roundsNeeded(differences: Difference[]): number {
  return differences.some(({ kind }) => /error|listener|once/.test(kind)) ? 2 : 4;
}

/** The differences that one kind of click has had in every round, as the last round saw them. */
function persisting(rounds: Round[], arrival: 0 | 1): Difference[] {
  const loaded = rounds.flatMap((round) => round.loaded);
  const clicks = rounds.map(({ clicked }) => clicked[arrival]);
  return clicks.every((snapshots) => snapshots.length) ? compare(clicks.flat(), loaded) : [];
}

/**
 * Plays further rounds while differences remain, since two full loads of a page with random
 * content can agree by chance. Gives what remains, after the first click and after the second.
 */
export async function confirmDifferences(
  firstRound: Round,
  playAnother: () => Promise<Round>,
): Promise<[first: Difference[], again: Difference[]]> {
  for (const rounds = [firstRound]; ; rounds.push(await playAnother())) {
    const [first, again] = [persisting(rounds, 0), persisting(rounds, 1)];
    const all = [...first, ...again];
    if (!all.length || rounds.length >= roundsNeeded(all)) return [first, again];
  }
}
