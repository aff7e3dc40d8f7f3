import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import { Shelf } from '../../js/src/store/shelf.ts';

const keys = { a: {}, b: {}, c: {}, d: {} };
type Name = keyof typeof keys;

let dropped = '';
let unreachable = '';

const put = (shelf: Shelf, name: Name, elements = 1) => {
  shelf.put(keys[name], {
    elements,
    isInHistory: () => !unreachable.includes(name),
    drop: () => (dropped += name),
  });
};
const held = (shelf: Shelf) =>
  Object.entries(keys)
    .flatMap(([name, key]) => (shelf.get(key) ? name : []))
    .join('');
const newShelf = () => new Shelf({ items: 3, elements: 100, age: 1000 });

beforeEach(() => {
  jest.useFakeTimers();
  dropped = unreachable = '';
});
afterEach(() => {
  jest.useRealTimers();
});

test('the oldest goes first, unless one can no longer be reached', () => {
  const shelf = newShelf();
  for (const name of ['a', 'b', 'c', 'd'] as const) put(shelf, name);
  expect([held(shelf), dropped]).toEqual(['bcd', 'a']);
  unreachable = 'c';
  put(shelf, 'a');
  expect([held(shelf), dropped]).toEqual(['abd', 'ac']);
});

test('elements count too, and a page that is too large displaces nothing', () => {
  const shelf = newShelf();
  for (const name of ['a', 'b', 'c'] as const) put(shelf, name, 40);
  put(shelf, 'd', 101);
  expect([held(shelf), dropped]).toEqual(['bc', 'ad']);
});

test('an item expires by its timer, or by the clock; one that is taken is not dropped', () => {
  const shelf = newShelf();
  put(shelf, 'a');
  put(shelf, 'b');
  shelf.take(keys.b);
  jest.advanceTimersByTime(1000);
  put(shelf, 'c');
  expect([held(shelf), dropped]).toEqual(['c', 'a']);
  jest.setSystemTime(Date.now() + 1000);
  expect(held(shelf)).toBe('');
});
