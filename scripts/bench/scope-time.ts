import type { CDPSession } from 'puppeteer-core';

/** Functions whose calls the scope only passes on. They take as long without it. */
const passedOn =
  /^(?:(?:add|remove)EventListener|(?:set|clear)Timeout|requestAnimationFrame|createElement|send)$/;

/**
 * Starts Chromium's profiler. The function that it returns stops it, and gives the milliseconds
 * spent in scope.js and in the built-in functions that it called.
 */
export async function timeScope(session: CDPSession): Promise<() => Promise<number>> {
  await session.send('Profiler.enable');
  await session.send('Profiler.start');
  return async () => {
    const { profile } = await session.send('Profiler.stop');
    const { nodes, samples = [], startTime, endTime } = profile;
    const inScope = new Set<number>();
    const calledByScope = new Set<number>();
    // A node comes before its children.
    for (const { id, callFrame, children = [] } of nodes) {
      const { url, lineNumber, functionName } = callFrame;
      const isBuiltIn = lineNumber < 0 && calledByScope.has(id) && !passedOn.test(functionName);
      if (!isBuiltIn && !url.includes('/dist/scope.js')) continue;
      inScope.add(id);
      for (const child of children) calledByScope.add(child);
    }
    const share = samples.filter((id) => inScope.has(id)).length / samples.length;
    return (share * (endTime - startTime)) / 1000;
  };
}
