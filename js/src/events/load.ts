import { documentTiming } from '../support/timing.ts';
import { emit, emitTurbo } from './emit.ts';

export function emitLoad(initial: boolean): void {
  emit('load', { initial });
  emitTurbo('load', { url: location.href, timing: {} });
}

/** Fires `load` once core has attached behaviours to the first page. */
export function announceFirstPage(): void {
  const announce = (): void => {
    emitLoad(true);
  };
  // An optimizer may have taken `defer` away, and let us start late.
  if (documentTiming()?.domContentLoadedEventStart) setTimeout(announce);
  else addEventListener('DOMContentLoaded', announce, { once: true });
}
