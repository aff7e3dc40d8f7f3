/** How many milliseconds a page may take to answer, or to show. */
export const timeLimit = 20_000;

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/**
 * Waits for a condition, and tells whether it came within the limit. A hidden window gets no
 * frames and few timers, so its time does not count, and nothing is concluded from it.
 */
export async function until(
  condition: () => unknown,
  limit: number,
  isHidden: () => boolean,
): Promise<boolean> {
  for (let waited = 0; waited < limit;) {
    const wasHidden = isHidden();
    if (condition() && !wasHidden) return true;
    const start = Date.now();
    await pause(20);
    if (!wasHidden && !isHidden()) waited += Date.now() - start;
  }
  return false;
}
