import type { Method, Screen } from './hook.ts';
import { callBack } from './journal.ts';
import { callApart } from './sights.ts';

/** Stands in for a callback, and tells when it is called. Without `callback` it does nothing. */
export interface Relay extends Method {
  callback?: Method;
}

/** Lasting scripts that are on their way. What other code changes meanwhile must not pass for theirs. */
export const due = new Set<HTMLScriptElement>();

export const callPageCode: typeof callBack = (...args) =>
  (due.size ? callApart : callBack)(...args);

/** A timer's arguments from the third on are for its callback. */
function relayOf(callback: unknown, index: number): unknown {
  if (typeof callback !== 'function' || index > 1) return callback;
  const relay: Relay = function (this: unknown, ...args) {
    return callPageCode('callback', () => relay.callback?.apply(this, args), relay);
  };
  relay.callback = callback as Method;
  return relay;
}

export const relayCallbacks: Screen = (pass, args) => pass(args.map(relayOf));
