/** A handler, as jQuery keeps it. */
export interface Handler {
  type: string;
  origType: string;
  namespace: string;
  handler: unknown;
  data: unknown;
  selector?: string;
}

/** The parts of jQuery that the scope uses. */
export interface JQuery {
  (target: unknown): { stop?(clearQueue: boolean): void };
  expando: string;
  fn: object;
  event: {
    special: object;
    add(target: unknown, types: string, handler: unknown, data: unknown, selector?: string): void;
    remove(target: unknown, types: string): void;
    fix(event: Event): object;
    dispatch(this: unknown, event: object): void;
  };
  data(target: unknown): object;
  _data(
    target: unknown,
    key: 'events',
  ): Record<string, Handler[] & { delegateCount: number }> | undefined;
  _data(target: unknown, key: 'handle'): unknown;
  /** The running animations. The slim build has none. */
  timers?: { elem: unknown }[];
  fx: { timer(animation: object): void };
  queue(element: unknown, type?: 'fx', steps?: unknown[]): unknown[];
  dequeue(element: unknown): void;
}

let found: JQuery | undefined;

/** The jQuery that outlives pages: that of the first lasting script to bring one. */
export function lastingJQuery(): JQuery | undefined {
  return found;
}

/** Call it after a lasting script. Gives jQuery if that script was the first to bring it. */
export function findNewJQuery(): JQuery | undefined {
  const jQuery = window.jQuery as Partial<JQuery> | undefined;
  return found || !jQuery?.event ? undefined : (found = jQuery as JQuery);
}
