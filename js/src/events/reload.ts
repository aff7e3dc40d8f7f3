import { culpritKey } from '../support/culprit.ts';
import { emit, emitTurbo } from './emit.ts';
import type { Obstacle } from './reload-reason.ts';

/** Tells, in our name and in Turbo's, that this document is about to be replaced. */
export function emitReload({ reason, culprit }: Obstacle): void {
  emit('reload', Object.defineProperty({ reason }, culpritKey, { value: culprit }));
  emitTurbo('reload', { reason });
}
