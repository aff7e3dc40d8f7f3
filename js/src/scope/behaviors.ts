import { words } from '../support/dom.ts';
import { isCore } from '../support/script-tag.ts';
import { callBack } from './caller.ts';
import { afterPageCode } from './due-scripts.ts';
import { install } from './hook.ts';
import { isInLastingCallback, keepChanges } from './lasting-callbacks.ts';
import { lasting, pageOwner } from './owners.ts';
import { countKeptElements, watchLookUps } from './promotion.ts';
import { settleProperties } from './properties.ts';
import { isLastingFileRunning, seen } from './sources.ts';

const hooked = new WeakSet<object>();

function findDrupal(): Partial<DrupalGlobal> | undefined {
  return (window as { Drupal?: Partial<DrupalGlobal> }).Drupal;
}

/** BigPipe's script attaches behaviours as it loads. What they do is not that script's. */
export function hookAttaching(): void {
  const drupal = findDrupal();
  if (!drupal?.attachBehaviors || hooked.has(drupal)) return;
  hooked.add(drupal);
  install(drupal, 'attachBehaviors', (call) => {
    const isInLastingCode = isInLastingCallback() || isLastingFileRunning();
    if (seen.pageScript && countKeptElements()) watchLookUps();
    if (isInLastingCode) settleProperties(lasting, isInLastingCallback());
    call();
    if (isInLastingCode) settleProperties();
    else afterPageCode();
  });
}

/** Has the behaviours of a site's script, which has just run, attach in that script's name. */
export function hookBehaviorsOf(script: HTMLScriptElement, lasts: boolean): void {
  for (const name of isCore(script) ? [] : words(script, 'data-refreshless-behaviors')) {
    const behavior = findDrupal()?.behaviors?.[name];
    if (!(behavior instanceof Object) || hooked.has(behavior)) continue;
    hooked.add(behavior);
    install(behavior, 'attach', (call) =>
      lasts ? keepChanges(call) : callBack(pageOwner(), call),
    );
  }
}
