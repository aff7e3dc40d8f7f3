import { ownUrl, pinnedTrace, takeTrace } from '../recording/journal.ts';
import type { Owner } from './owners.ts';
import { calledBack, past } from './replay.ts';
import { withoutQuery } from './sources.ts';

export interface Frame {
  /** Empty for an inline script that was inserted. */
  url: string;
  line: number;
  /** Set for a frame of the recorder's, through which code has been called back. */
  owner?: Owner;
}

const recorder = withoutQuery(ownUrl);
const engine = withoutQuery((document.currentScript as HTMLScriptElement).src);

function parse(stack: unknown, ours: string[], owner: Owner): Frame[] {
  const frames: Frame[] = [];
  for (const text of String(stack).split('\n')) {
    const [, url = '', line] = /([\w-]+:\/\/\S+?):(\d+):\d+/.exec(text) ?? [];
    // A built-in function's frame has no position. Safari gives none to evaluated code either.
    if (!line && !/:\d+:\d+|@$/.test(text)) continue;
    const file = withoutQuery(url);
    const isCallback = text.includes('refreshlessCallBack');
    while (ours.length && (file !== ours[0] || isCallback)) ours.shift();
    if (!ours.length)
      frames.push({ url, line: Number(line), owner: file === recorder ? owner : undefined });
  }
  return frames;
}

/**
 * Takes the stack of the call in hand, which is cheap. The result reads it, once, from the caller
 * on. `depth` counts our own frames too.
 */
export function holdStack(depth?: number): () => Frame[] {
  const given = past?.trace ?? pinnedTrace();
  const [trace, owner] = [given ?? takeTrace(depth), calledBack];
  // A trace that is taken now begins in the recorder, and passes through the engine to the hook.
  return () => parse(trace.stack, given ? [recorder] : [recorder, engine, recorder], owner);
}
