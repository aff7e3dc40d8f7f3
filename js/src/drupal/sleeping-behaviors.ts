import { all } from '../support/dom.ts';
import { type Effects, noEffects, scope } from '../support/page-scope.ts';
import { behaviorsOf, setActive } from './behaviors.ts';

// Behaviours detach from a page that is set aside, and those that did attach again when it wakes.
// A site's may then leave a widget dead, or build it twice, so what they do is measured.

interface Behavior {
  attach?: (context: Node, settings: DrupalSettings) => void;
  detach?: (...args: unknown[]) => void;
}

/** Core's `detach` would take from these what their `attach` does not put back. */
const leftAsTheyAre = ['activeLinks', 'autocomplete', 'ViewsAjaxView'];

const watched = new WeakSet<Behavior>();

/** While behaviours detach from what is to be set aside, what each has torn down. */
let accounts: Map<Behavior, Effects> | undefined;

function watchDetaching(behavior: Behavior): void {
  if (typeof behavior.detach !== 'function' || watched.has(behavior)) return;
  watched.add(behavior);
  if (Object.isFrozen(behavior)) return;
  scope.patch(
    behavior,
    'detach',
    (detach) =>
      function (this: unknown, ...args) {
        const account = accounts?.get(behavior);
        const run = (): void => detach?.apply(this, args);
        if (account) scope.measure(account, run);
        else run();
      },
  );
}

/** Whether an `attach` has made good its `detach`, and no more. */
function balances(torn: Effects, built: Effects): boolean {
  const hasGrown = torn.elements + built.elements > 0 || torn.listeners + built.listeners > 0;
  // A new mark is on an element that no `attach` had reached, such as the form around Ajax's part.
  const isDoubled = hasGrown && torn.marks + built.marks <= 0;
  // A widget that is built anew lacks what its use had added, so then the counts need not agree.
  const isDead = torn.elements
    ? torn.elements < 0 && built.elements <= 0
    : torn.listeners + built.listeners < 0;
  return !isDoubled && !isDead && (built.hasActed || !torn.hasActed);
}

/** Many a `detach` forgets some listeners. Those that `attach` has added again can go now. */
function dropForgottenListeners(torn: Effects, built: Effects): void {
  const { repeated = [] } = built;
  if (torn.listeners + built.listeners <= 0) return;
  for (const remove of repeated) remove();
  built.listeners -= repeated.length;
}

function attach(behavior: Behavior, context: Node): void {
  try {
    behavior.attach?.(context, drupalSettings);
  } catch (error) {
    Drupal.throwError(error);
  }
}

/** The behaviours of a page, or of a frame's content, that is being set aside. */
export class SleepingBehaviors {
  readonly #context: Document | Element;
  readonly #cores = new Set(behaviorsOf(all('script[data-refreshless-lasting=core]')));
  readonly #waking = new Map<string, Behavior>();
  readonly #torn = new Map<Behavior, Effects>();

  /** `detach` is to detach them from the context. */
  constructor(context: Document | Element, detach: () => void) {
    this.#context = context;
    for (const [name, behavior] of Object.entries(Drupal.behaviors) as [string, Behavior][]) {
      const isCores = this.#cores.has(name);
      if (isCores && context === document && leftAsTheyAre.includes(name)) {
        setActive(name, false);
      } else if (behavior instanceof Object) {
        this.#waking.set(name, behavior);
        if (isCores) continue;
        this.#torn.set(behavior, noEffects());
        watchDetaching(behavior);
      }
    }
    accounts = this.#torn;
    try {
      detach();
    } finally {
      accounts = undefined;
    }
  }

  /**
   * Call it once the page's scope has ended. A lasting script counts on an `attach` for each
   * page. Any other behaviour that has nothing to make good rests, as in a browser's cache.
   */
  dismissIdle(): void {
    for (const [name, behavior] of this.#waking) {
      const lasts =
        this.#context === document && Drupal.behaviors[name] === behavior && !this.#cores.has(name);
      if (!lasts && !behavior.detach) this.#waking.delete(name);
    }
  }

  /** Attaches them again, and tells whether their widgets can be trusted to work. */
  wake(): boolean {
    return [...this.#waking.values()].every((behavior) => {
      const [torn, built] = [this.#torn.get(behavior), noEffects()];
      const run = (): void => {
        attach(behavior, this.#context);
      };
      if (!torn) {
        run();
        return true;
      }
      scope.measure(built, run);
      dropForgottenListeners(torn, built);
      return balances(torn, built);
    });
  }
}
