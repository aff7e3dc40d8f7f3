import { caller } from './caller.ts';
import { hook } from './hook.ts';
import { loseWork } from './losses.ts';
import { departed, isAsleep, type Owner, type Redo, type Undo } from './owners.ts';
import { PageObjects, silence } from './page-objects.ts';
import { lastingTexts } from './sources.ts';

// Requests, sockets and workers: what goes on with neither a timer nor a listener.

type Connection = Partial<WebSocket & Worker>;

const { Headers, ProgressEvent, XMLHttpRequest } = window;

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
  const open = new PageObjects<XMLHttpRequest | Connection>();
  for (const name of ['WebSocket', 'EventSource', 'BroadcastChannel', 'Worker']) {
    const type = Reflect.get(window, name) as { prototype: object } | undefined;
    hook(type?.prototype ?? {}, name === 'Worker' ? 'terminate' : 'close', (call, _, self) => {
      open.delete(self);
      return call();
    });
    hook(window, name, (call) => {
      const connection = call();
      open.add(connection);
      return connection;
    });
  }
  hook(XMLHttpRequest.prototype, 'send', (call, _, request) => {
    open.add(request);
    return call();
  });
  holdFetches();

  return () =>
    open.undo((target) => {
      if (target instanceof XMLHttpRequest) return pauseRequest(target);
      silence(target);
      if (target.readyState !== (target.CLOSED ?? null)) loseWork();
      target[target.terminate ? 'terminate' : 'close']?.();
      return undefined;
    });
}
