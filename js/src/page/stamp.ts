import type { SignalName } from '../events/reload-reason.ts';
import type { Stamp } from '../support/stamp.ts';
import { firstPage } from '../support/start.ts';

export const documentStamp = firstPage.stamp;

/** Whether two pages are for different users, or for one whose permissions have changed. */
export function changedUser(before: Stamp['signals'], after: Stamp['signals']): boolean {
  return ['user', 'permissions_hash'].some((name) => before[name] !== after[name]);
}

/** The name of the first signal that differs. */
export function changedSignal(
  before: Stamp['signals'],
  after: Stamp['signals'],
): SignalName | undefined {
  const names = Object.keys({ ...before, ...after }) as SignalName[];
  return names.find((name) => before[name] !== after[name]);
}
