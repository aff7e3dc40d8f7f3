import { whenIdle } from '../../support/idle.ts';
import { scope } from '../../support/page-scope.ts';
import { performance } from '../../support/platform.ts';
import { settleBuiltIns } from '../effects/properties.ts';
import { unwrapped } from '../recording/hook.ts';
import { compare, type Key, monitored, rareNames, stocks, valueOf } from '../recording/stocks.ts';
import { bar } from './incidents.ts';
import { lastingScriptNames, seen } from './sources.ts';

// Checks the built-ins after page code has run, in idle time if there is any before the next click.
// A change to a common one is put back with its page. A change to a rare one means a full load.

/** The rare built-ins as they were first met. */
const known = new Map<Key, unknown>();

let unchecked: Key[] = [];
let areCommonChecked = true;

/** How long after a callback the next check comes. It grows, since some pages never rest. */
let pause = 500;
let isPlanned = false;

function isScripted(value: unknown): boolean {
  return (
    typeof value === 'function' &&
    !Function.prototype.toString.call(value).includes('[native code]')
  );
}

/** The first check has no stock to go by, but a script's function does not look like the browser's. */
function changedKeys(object: object): Key[] {
  const isKnown = stocks.builtIn.has(object);
  const changes = compare(object);
  if (isKnown) return changes.map(({ key }) => key);
  return [...(stocks.builtIn.get(object) ?? [])].flatMap(([key, descriptor]) =>
    isScripted(valueOf(descriptor)) ? [key] : [],
  );
}

function checkRare(name: Key): void {
  const value = unwrapped(Object.getOwnPropertyDescriptor(window, name)?.value);
  const isReplaced = known.has(name) ? !Object.is(known.get(name), value) : isScripted(value);
  known.set(name, value);
  const objects = [value, (value as { prototype?: object } | undefined)?.prototype].filter(
    (one): one is object => Object(one) === one && ![window, ...monitored].includes(one as object),
  );
  const keys = objects.flatMap(changedKeys);
  if ((isReplaced ? [name] : keys).some((key) => !lastingScriptNames(String(key))))
    bar(String(name));
}

/** Checks what is in doubt, or as much of it as there is time for. */
export function checkBuiltIns(time = Infinity): void {
  const deadline = performance.now() + time;
  if (!areCommonChecked) settleBuiltIns();
  areCommonChecked = true;
  for (let name; performance.now() < deadline && (name = unchecked.pop());) checkRare(name);
}

function checkWhenIdle(): void {
  whenIdle(() => {
    checkBuiltIns(5);
    if (unchecked.length) checkWhenIdle();
  });
}

function doubtAll(): void {
  const isChecking = unchecked.length > 0;
  // Password managers wrap what has to do with credentials, in each document.
  unchecked = [...rareNames].filter((name) => !String(name).includes('Credential'));
  if (!isChecking) checkWhenIdle();
}

/** Call it when page code runs. Patches are mostly made as a script loads, and seldom in a callback. */
export function doubtBuiltIns(isScript?: boolean): void {
  if (!seen.pageScript) return;
  areCommonChecked = false;
  if (isScript) {
    pause = 500;
    doubtAll();
  } else if (!isPlanned) {
    isPlanned = true;
    const { setTimeout } = scope.native;
    setTimeout(
      () => {
        isPlanned = false;
        doubtAll();
      },
      (pause *= 2),
    );
  }
}
