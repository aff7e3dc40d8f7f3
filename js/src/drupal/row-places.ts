import type { Field } from '../forms/fields.ts';

/** By table and group, the classes of the fields that core's table drag writes to. */
type TableDragSettings = Record<string, Record<string, Record<string, { target: string }>>>;

/**
 * Tells the fields in which scripts note where a row has been dragged: its weight, parent or
 * region. A page that is built anew shows its rows in the old order, so it must save that order.
 */
export function rowPlaceFields(): (field: Field) => boolean {
  const tables = (drupalSettings.tableDrag ?? {}) as TableDragSettings;
  const classes = new Set(
    Object.values(tables)
      .flatMap((groups) => Object.values(groups))
      .flatMap((rules) => Object.values(rules))
      .map(({ target }) => target),
  );
  return ({ name, classList }) =>
    /\[_?weight]$/.test(name) || [...classList].some((one) => classes.has(one));
}
