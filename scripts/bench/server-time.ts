import type { Stack } from './stack.ts';

export interface ServerTime {
  name: string;
  /** In milliseconds. */
  without: number[];
  with: number[];
}

/** Times ordinary requests, with no browser and no latency, by turns. */
export async function serverTimes(stack: Stack): Promise<ServerTime[]> {
  const times: ServerTime[] = [];
  for (const [name, loggedIn] of [
    ['Page Cache hit', false],
    ['Administrator, Dynamic Page Cache hit', true],
  ] as const) {
    const time: ServerTime = { name, without: [], with: [] };
    for (let round = -5; round < 1000; round++) {
      for (const [id, samples] of [
        ['full', time.without],
        ['refreshless', time.with],
      ] as const) {
        const { directUrl, cookie } = stack.entrance({ id });
        const start = performance.now();
        const response = await fetch(`${directUrl}/en/recipes`, {
          headers: { 'accept-encoding': 'identity', ...(loggedIn && { cookie }) },
        });
        await response.text();
        if (round >= 0) samples.push(performance.now() - start);
      }
    }
    times.push(time);
  }
  return times;
}
