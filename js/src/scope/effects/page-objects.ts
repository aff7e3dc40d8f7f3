import { caller } from '../judging/caller.ts';
import { type Owner, type Redo, redoAll } from '../judging/owners.ts';

/** Objects that page scripts have set going. Held weakly, since a page may make any number. */
export class PageObjects<Target extends object> {
  #held: [WeakRef<Target>, Owner][] = [];

  add(target: unknown, owner = caller()): unknown {
    if (owner.lasts) return target;
    this.delete(target);
    this.#held.push([new WeakRef(target as Target), owner]);
    return target;
  }

  delete(target: unknown): void {
    this.#held = this.#held.filter(([held]) => ![undefined, target].includes(held.deref()));
  }

  /** Stops each. Those for which `stop` gives a redo are the page's again when it wakes. */
  undo(stop: (target: Target) => Redo | undefined): Redo {
    return redoAll(
      this.#held.splice(0).flatMap(([held, owner]) => {
        const target = held.deref();
        const redo = target && !owner.lasts && stop(target);
        return redo ? [this.add.bind(this, target, owner), redo] : [];
      }),
    );
  }
}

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
