import { execute } from '../scripts/execute.ts';
import { ownScript } from '../scripts/own-script.ts';
import { root } from '../support/dom.ts';
import type { Partials } from './index.ts';
import type { Toolkit } from './toolkit.ts';

let toolkit: Toolkit;
let partials: Promise<Partials> | undefined;

export function lendToPartials(lent: Toolkit): void {
  toolkit = lent;
}

async function start(): Promise<Partials> {
  const factory = (): unknown => Reflect.get(Drupal, Symbol.for('refreshless.partials'));
  if (!factory()) {
    const script = ownScript('partials');
    await execute(script, () => {
      root.append(script);
    }).finally(() => {
      script.remove();
    });
  }
  return (factory() as (toolkit: Toolkit) => Partials)(toolkit);
}

/** Frames, streams and morphing are a bundle of their own, which few pages need. */
export function loadPartials(): Promise<Partials> {
  return (partials ??= start().catch((error: unknown) => {
    partials = undefined;
    throw error;
  }));
}
