import { emit } from '../events/emit.ts';
import type { DetachTrigger } from '../events/map.ts';
import { all, words } from '../support/dom.ts';

function behaviorsOf(scripts: Element[]): string[] {
  return scripts.flatMap((script) => words(script, 'data-refreshless-behaviors'));
}

/** Behaviours that are known to come from a library's file. */
const fromLibraries = new Set(behaviorsOf(all('script')));

let attached = true;

/** Core skips what it cannot enumerate; code that names one still finds it. */
function setActive(name: string, enumerable: boolean): void {
  const value = Drupal.behaviors[name];
  if (!value) return;
  // Defined anew, which puts it last in line.
  Reflect.deleteProperty(Drupal.behaviors, name);
  Object.defineProperty(Drupal.behaviors, name, {
    value,
    enumerable,
    configurable: true,
    writable: true,
  });
}

/** Takes in scripts that Ajax asked for, perhaps on a page that has been left. */
export function wakeBehaviors(scripts: Element[], forThisPage: boolean): void {
  const active = Object.keys(Drupal.behaviors);
  for (const name of behaviorsOf(scripts)) {
    if (forThisPage ? !active.includes(name) : !fromLibraries.has(name))
      setActive(name, forThisPage);
    fromLibraries.add(name);
  }
}

/**
 * Leaves active, in their order, the behaviours that a full load would define.
 * Those of earlier pages' libraries would miss their markup and settings.
 */
function selectBehaviors(): void {
  const own = new Set(behaviorsOf(all('script')));
  for (const name of own) fromLibraries.add(name);
  const others = Object.keys(Drupal.behaviors).filter((name) => !own.has(name));
  for (const name of own) setActive(name, true);
  for (const name of others) setActive(name, !fromLibraries.has(name));
}

export function attachBehaviors(): void {
  selectBehaviors();
  attached = true;
  Drupal.attachBehaviors(document, drupalSettings);
  emit('attach', {});
}

export function detachBehaviors(triggers: DetachTrigger[]): void {
  // A preview has none, and a page can be left before its scripts have arrived.
  if (!attached) return;
  attached = false;
  for (const trigger of triggers) {
    Drupal.detachBehaviors(document, drupalSettings, trigger);
    emit('detach', { trigger });
  }
}

// BigPipe's script attaches them as it loads, before the page's others have run.
const { attachBehaviors: attach } = Drupal;
Drupal.attachBehaviors = (...args) => {
  if (attached || args[0] !== document) attach(...args);
};
