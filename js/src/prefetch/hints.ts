import { maySpeculate } from '../network/may-speculate.ts';
import { type Hints, keepHints, knownHints } from '../page/foresight.ts';
import { documentStamp } from '../page/stamp.ts';
import { succeeds } from '../support/async.ts';
import { whenIdle } from '../support/idle.ts';

async function fetchHints(): Promise<void> {
  const response = await fetch(Drupal.url('refreshless/foresight'), {
    priority: 'low',
    cache: 'no-cache',
  });
  if (response.ok) keepHints((await response.json()) as Hints);
}

/** Asks, once for each tab, which of the site's paths need a full load. */
export function fetchHintsWhenIdle(): void {
  if (!documentStamp.options.foresight || knownHints()) return;
  whenIdle(() => {
    if (maySpeculate()) void succeeds(fetchHints());
  });
}
