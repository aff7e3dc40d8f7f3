import { findScope } from '../../support/page-scope.ts';
import { aroundAttach } from './behaviors.ts';

/**
 * Gives the page the global listeners and observers that one of core's behaviours adds. They
 * would go on acting on that page's elements, and keep all of it in memory.
 */
export function endListenersWithPage(behavior: string): void {
  aroundAttach(behavior, (attach) => {
    findScope()?.tell('lend', [], attach);
  });
}
