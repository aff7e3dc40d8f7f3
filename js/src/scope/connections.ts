import { caller } from './caller.ts';
import { hook } from './hook.ts';
import { loseWork } from './losses.ts';
import { departed, isAsleep, type Owner, type Redo, redoAll, type Undo } from './owners.ts';
import { lastingTexts } from './sources.ts';

// Requests, sockets and workers: what goes on with neither a timer nor a listener.

const { Headers, ProgressEvent, XMLHttpRequest } = window;

/** Takes away handlers such as `onclose`, in which a socket would connect again. */
export function silence(target: object): Redo {
  const handlers: Record<string, unknown> = {};
  for (const name in target) {
    if (!name.startsWith('on')) continue;
    handlers[name] = Reflect.get(target, name);
    Reflect.set(target, name, null);
  }
  return () => Object.assign(target, handlers);
}

/** A request is not aborted, since it may save something. Its end is told when its page wakes. */
function pauseRequest(request: XMLHttpRequest): Redo {
  const wasUnderWay = request.readyState % request.DONE > 0;
  const restore = silence(request);
  return () => {
    restore();
    if (!wasUnderWay || request.readyState !== request.DONE) return;
    queueMicrotask(() => {
      for (const type of ['readystatechange', request.status ? 'load' : 'error', 'loadend'])
        request.dispatchEvent(new ProgressEvent(type));
    });
  };
}

/** Gives a fetch() its answer only while its page is shown. */
async function whileAwake(owner: Owner, answer: Promise<unknown>): Promise<unknown> {
  await Promise.allSettled([answer]);
  if (isAsleep(owner)) await new Promise<void>((wake) => (owner.held ??= []).push(wake));
  return answer;
}

function holdFetches(): void {
  hook(window, 'fetch', (call, [, options]) => {
    const owner = caller();
    const answer = call() as Promise<unknown>;
    // A lasting inline script cannot be told from the page's, nor can our own request where a
    // page script passes it on.
    const { headers } = (options ?? {}) as RequestInit;
    const isOurs = headers instanceof Headers && headers.has('X-Refreshless-Signals');
    const mayLast = owner.lasts || isOurs || (!owner.file && lastingTexts.size > 0);
    return mayLast || owner === departed ? answer : whileAwake(owner, answer);
  });
}

export function trackConnections(): Undo {
  /** Held weakly, since a page that polls makes any number of them. */
  let open: [WeakRef<object>, Owner][] = [];
  const track = (target: unknown, owner = caller()): void => {
    if (owner.lasts) return;
    open = open.filter(([held]) => ![undefined, target].includes(held.deref()));
    open.push([new WeakRef(target as object), owner]);
  };

  for (const name of ['WebSocket', 'EventSource', 'BroadcastChannel', 'Worker']) {
    const type = Reflect.get(window, name) as { prototype: object } | undefined;
    hook(type?.prototype ?? {}, name === 'Worker' ? 'terminate' : 'close', (call, _, self) => {
      open = open.filter(([held]) => held.deref() !== self);
      return call();
    });
    hook(window, name, (call) => {
      const connection = call();
      track(connection);
      return connection;
    });
  }
  hook(XMLHttpRequest.prototype, 'send', (call, _, request) => {
    track(request);
    return call();
  });
  holdFetches();

  return () =>
    redoAll(
      open.splice(0).flatMap(([held, owner]) => {
        const target = held.deref();
        if (!target || owner.lasts) return [];
        const trackAgain = (): void => {
          track(target, owner);
        };
        if (target instanceof XMLHttpRequest) return [trackAgain, pauseRequest(target)];
        silence(target);
        const connection = target as Partial<WebSocket & Worker>;
        if (connection.readyState !== (connection.CLOSED ?? null)) loseWork();
        connection[connection.terminate ? 'terminate' : 'close']?.();
        return [];
      }),
    );
}
