import type { Stack } from './contract.ts';

/** The scripts that a stack trace names. */
export function scriptsIn(trace: unknown): Stack {
  const frames = String(trace).matchAll(/(https?:\/\/\S+?):\d+:\d+/g);
  return [...new Set([...frames].map(([, url = '']) => url))];
}

export function currentStack(): Stack {
  // The default of ten frames would end inside jQuery or a plugin.
  const limited = Error as { stackTraceLimit?: number };
  const { stackTraceLimit } = limited;
  limited.stackTraceLimit = 50;
  const { stack } = new Error();
  limited.stackTraceLimit = stackTraceLimit;
  return scriptsIn(stack);
}
