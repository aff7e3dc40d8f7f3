/** Keeps a property's object for good: one that is assigned is merged into it. */
export function mergeAssignments(owner: object, name: string): void {
  const kept = (Reflect.get(owner, name) as object | undefined) ?? {};
  Object.defineProperty(owner, name, {
    configurable: true,
    enumerable: true,
    get: () => kept,
    set(newer: object) {
      Object.assign(kept, newer);
    },
  });
}
