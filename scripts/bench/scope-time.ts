import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { join } from 'node:path';
import type { CDPSession, Protocol } from 'puppeteer-core';
import { checkout } from '../support/paths.ts';

/** Functions whose calls the scope only passes on. They take as long without it. */
const passedOn =
  /^(?:(?:add|remove)EventListener|(?:set|clear)Timeout|requestAnimationFrame|createElement|dispatchEvent|send)$/;

let engine: SourceMap | undefined;

/** The recorder is all of scope.js. The rest is found in the engine by its source map. */
function isScopes({ url, lineNumber, columnNumber }: Protocol.Runtime.CallFrame): boolean {
  if (!url.includes('/dist/refreshless.js')) return url.includes('/dist/scope.js');
  const map = join(checkout, 'js/dist/refreshless.js.map');
  engine ??= new SourceMap(JSON.parse(readFileSync(map, 'utf8')) as SourceMapPayload);
  const place = engine.findEntry(lineNumber, columnNumber);
  return 'originalSource' in place && place.originalSource.includes('/scope/');
}

/**
 * Starts Chromium's profiler. The function that it returns stops it, and gives the milliseconds
 * spent in the scope's code and in the built-in functions that it called.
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
      const { lineNumber, functionName } = callFrame;
      const isBuiltIn = lineNumber < 0 && calledByScope.has(id) && !passedOn.test(functionName);
      if (!isBuiltIn && !isScopes(callFrame)) continue;
      inScope.add(id);
      for (const child of children) calledByScope.add(child);
    }
    const share = samples.filter((id) => inScope.has(id)).length / samples.length;
    return (share * (endTime - startTime)) / 1000;
  };
}
