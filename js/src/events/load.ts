import { emit, emitTurbo } from './emit.ts';

export function emitLoad(initial: boolean): void {
  emit('load', { initial });
  emitTurbo('load', { url: location.href, timing: {} });
}
