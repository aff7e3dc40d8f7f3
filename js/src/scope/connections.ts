import { caller } from './caller.ts';
import { hook } from './hook.ts';
import type { Owner, Undo } from './owners.ts';

// Requests, sockets, workers and sound: what goes on with neither a timer nor a listener.

/** Takes away handlers such as `onclose`, in which a socket would connect again. */
function silence(target: object): void {
  for (const name in target) if (name.startsWith('on')) Reflect.set(target, name, null);
}

export function trackConnections(): Undo {
  /** Held weakly, since a page that polls makes any number of them. */
  let open: [WeakRef<object>, Owner, ending?: string][] = [];
  const track = (target: unknown, ending?: string): void => {
    const owner = caller();
    if (owner.lasts) return;
    open = open.filter(([held]) => held.deref());
    open.push([new WeakRef(target as object), owner, ending]);
  };

  for (const name of ['WebSocket', 'EventSource', 'BroadcastChannel', 'Worker']) {
    hook(window, name, (call) => {
      const connection = call();
      track(connection, name === 'Worker' ? 'terminate' : 'close');
      return connection;
    });
  }
  // A request is not aborted, since it may save something.
  hook(XMLHttpRequest.prototype, 'send', (call, _, request) => {
    track(request);
    return call();
  });
  // Media in the body stop as it is removed.
  hook(HTMLMediaElement.prototype, 'play', (call, _, media) => {
    if (!(media as Node).isConnected) track(media, 'pause');
    return call();
  });

  return () => {
    for (const [held, { lasts }, ending] of open.splice(0)) {
      const target = held.deref();
      if (!target || lasts) continue;
      silence(target);
      if (ending) (Reflect.get(target, ending) as () => void).call(target);
    }
  };
}
