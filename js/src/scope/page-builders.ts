import { noEffects } from '../support/page-scope.ts';
import { measure } from './census.ts';
import { loseWork } from './losses.ts';
import type { Undo } from './owners.ts';

// A site's listener for `refreshless:load` and the like may count on new markup each time. On a
// page that wakes it would build everything twice, and by then it is too late to show another.

const arrival = /^(?:refreshless|turbo):(?:scripts-loaded|render|attach|load)$/;
const departure = /^(?:refreshless|turbo):(?:before-visit|before-render|before-cache|detach)$/;

let built = noEffects();
let torn = noEffects();

/** Calls a site's lasting listener for one of our events. */
export function callSitesListener(type: string, call: () => void): void {
  if (arrival.test(type)) measure(built, call);
  else if (departure.test(type)) measure(torn, call);
  else call();
}

function wouldBuildOnce(): boolean {
  const kinds = ['elements', 'listeners'] as const;
  const net = (kind: 'elements' | 'listeners' | 'marks'): number => built[kind] + torn[kind];
  // A `once` mark that stands keeps the listener from building again.
  return net('marks') > 0
    ? kinds.every((kind) => torn[kind] >= 0 || built[kind] <= 0)
    : kinds.every((kind) => net(kind) <= 0);
}

export const undoPageBuilders: Undo = () => {
  if (!wouldBuildOnce()) loseWork();
  const standing = built.marks + torn.marks > 0 ? built : noEffects();
  [built, torn] = [noEffects(), noEffects()];
  return () => {
    built = standing;
  };
};
