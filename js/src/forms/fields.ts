import { all, unshadowed } from '../support/dom.ts';
import { Counterparts, type Description } from './counterparts.ts';
import { isPassword } from './passwords.ts';

type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;
type Value = string | boolean | string[];

/** What the visitor has put into a page's fields. */
export type Typed = [field: Description, value: Value][];

function fields(): Field[] {
  return all<Field>(
    'input:not([type=hidden],[type=file],[type=submit],[type=button],[type=image],[type=reset]),textarea,select',
  );
}

function isToggle(field: Field): field is HTMLInputElement {
  return field.type === 'checkbox' || field.type === 'radio';
}

const valuesOf = (options: HTMLOptionElement[]): string[] => options.map(({ value }) => value);

function valueOf(field: Field): Value {
  if (field instanceof HTMLSelectElement) return valuesOf([...field.selectedOptions]);
  return isToggle(field) ? field.checked : field.value;
}

function defaultOf(field: Field): Value {
  if (!(field instanceof HTMLSelectElement))
    return isToggle(field) ? field.defaultChecked : field.defaultValue;
  const options = [...field.options];
  const selected = options.filter(({ defaultSelected }) => defaultSelected);
  return valuesOf(selected.length || field.multiple ? selected : options.slice(0, 1));
}

function isChanged(field: Field): boolean {
  return JSON.stringify(valueOf(field)) !== JSON.stringify(defaultOf(field));
}

function setValue(field: Field, value: Value): void {
  if (field instanceof HTMLSelectElement) {
    const [options, chosen] = [[...field.options], value as string[]];
    // Were the choice gone, the browser would make another in the visitor's name.
    if (!field.multiple && !options.some((option) => chosen.includes(option.value))) return;
    for (const option of options) option.selected = chosen.includes(option.value);
  } else if (isToggle(field)) {
    field.checked = value as boolean;
  } else if (field.value !== value) {
    field.value = value as string;
  }
}

/** Whether a browser would not restore a field. */
function isSecret(field: Field): boolean {
  const autocomplete =
    field.getAttribute('autocomplete') ??
    (field.form && unshadowed(field.form).getAttribute('autocomplete'));
  return isPassword(field) || /^off$/i.test(autocomplete ?? '');
}

function read(wanted: Field[], page = new Counterparts()): Typed {
  return wanted.map((field) => [page.describe(field), valueOf(field)]);
}

/**
 * What Back is to restore: all but the secrets. In the answer to a POST, what the
 * visitor had typed has become the default, so there every field counts.
 */
export function readFields(isAnswer?: boolean): Typed {
  return read(fields().filter((field) => (!!isAnswer || isChanged(field)) && !isSecret(field)));
}

/** Puts values back, and returns the fields that got one. */
export function writeFields(typed: Typed, page = new Counterparts()): Field[] {
  return typed.flatMap(([description, value]) => {
    const field = page.find(description) as Field | undefined;
    if (field) setValue(field, value);
    return field ?? [];
  });
}

/** The fields whose values are no longer those of their markup. */
export function changedFields(): Field[] {
  return fields().filter(isChanged);
}

/** Notes the input and the focus. The result gives them to the elements' successors. */
export function carryOverFields(except?: HTMLFormElement): () => void {
  const before = new Counterparts();
  const changed = changedFields().filter(({ form }) => !except || form !== except);
  const typed = read(changed, before);
  const active = document.activeElement as HTMLInputElement | null;
  const focused = active && active !== document.body && before.describe(active);
  const { selectionStart, selectionEnd = null } = active ?? {};

  return () => {
    const after = new Counterparts();
    const successors = new Set(writeFields(typed, after));
    // A morph may have reused a field for another row, so it is reset, unless it has no peers.
    for (const [index, field] of changed.entries()) {
      if (!field.isConnected || successors.has(field)) continue;
      const mayHaveMoved =
        isToggle(field) || typed[index]?.[0].peers !== 1 || after.describe(field).peers !== 1;
      if (mayHaveMoved && !field.closest('[data-turbo-permanent],[data-refreshless-keep]'))
        setValue(field, defaultOf(field));
    }
    const successor = (focused ? after.find(focused) : undefined) as HTMLInputElement | undefined;
    successor?.focus({ preventScroll: true });
    if (selectionStart != null) successor?.setSelectionRange(selectionStart, selectionEnd);
  };
}
