import { SetupError } from '../support/process.ts';
import { full } from './contenders.ts';
import type { Part, Plan } from './part.ts';

const idsOf = (items: { id: string }[]): string[] => [...new Set(items.map(({ id }) => id))];

/** Reads `[<part>…] [<laps>] [<contender>…]`, in any order. */
export function readArguments(words: string[], parts: Part[]): { part: Part; plan: Plan }[] {
  const contenderIds = idsOf(parts.flatMap(({ contenders }) => contenders));
  const refusal = (reason: string): SetupError =>
    new SetupError(
      `${reason}

Usage: npm run bench -- [<part>…] [<laps>] [<contender>…]
  Parts: ${idsOf(parts).join(', ')}
  Contenders: ${contenderIds.join(', ')}`,
    );

  const named = parts.filter(({ id }) => words.includes(id));
  const chosen = words.filter((word) => contenderIds.includes(word));
  const counts = words.filter((word) => /^[1-9]\d*$/.test(word));
  const unknown = words.find((word) => ![...idsOf(named), ...chosen, ...counts].includes(word));
  if (unknown !== undefined)
    throw refusal(`"${unknown}" is not a part, a contender or a number of laps above 0.`);
  if (counts.length > 1) throw refusal('Give one number of laps.');

  const isChosen = ({ id }: { id: string }): boolean => !chosen.length || chosen.includes(id);
  const running = named.length ? named : parts.filter((part) => part.contenders.some(isChosen));
  const entered = idsOf(running.flatMap(({ contenders }) => contenders));
  const absent = chosen.find((id) => !entered.includes(id));
  if (absent) throw refusal(`${absent} does not run in ${idsOf(running).join(' or ')}.`);
  const empty = running.find(({ contenders }) => !contenders.some(isChosen));
  if (empty) throw refusal(`${empty.id} only has ${idsOf(empty.contenders).join(' and ')}.`);

  return running.map((part) => ({
    part,
    plan: {
      laps: Number(counts[0] ?? part.laps),
      contenders: part.contenders.filter((contender) => contender === full || isChosen(contender)),
      isTrial: chosen.length > 0,
    },
  }));
}
