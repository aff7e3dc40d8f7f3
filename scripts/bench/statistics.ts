export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** NaN if there are no values. */
export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

export function p95(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * 0.95) - 1] ?? NaN;
}

/** A lap's timed clicks, in milliseconds. */
export interface Timed {
  number: number;
  clicks: number[];
}

export const clicksOf = (laps: Timed[]): number[] => laps.flatMap(({ clicks }) => clicks);

/** The ratio of the median clicks, over the laps that both ran: a machine's speed drifts. */
export function ratio(own: Timed[], full: Timed[]): number {
  const shared = (laps: Timed[], others: Timed[]): number[] =>
    clicksOf(laps.filter((lap) => others.some(({ number }) => number === lap.number)));
  return median(shared(own, full)) / median(shared(full, own));
}

/** The ratios of the odd and of the even laps, which show how well two runs would agree. */
export function halves(own: Timed[], full: Timed[]): number[] {
  return [1, 0].map((rest) =>
    ratio(
      own.filter(({ number }) => number % 2 === rest),
      full,
    ),
  );
}
