import type { Toolkit } from './toolkit.ts';

/** The main bundle's functions. Importing them would copy their state. */
export const main = {} as Toolkit;

export function borrow(toolkit: Toolkit): void {
  Object.assign(main, toolkit);
}
