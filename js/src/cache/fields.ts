import { all } from '../support/dom.ts';

type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** What the visitor has changed, as JSON, by each field's place. */
export type Typed = Map<string, string>;

/** Names are steadier than IDs, which Ajax makes random. */
function fields(): Map<string, Field> {
  const found = new Map<string, Field>();
  const counts = new Map<string, number>();
  for (const field of all<Field>('input:not([type=hidden],[type=file]),textarea,select')) {
    const name = [
      field.form?.getAttribute('data-drupal-selector'),
      field.name || field.id,
      field.type,
    ].join();
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    found.set(`${name},${count}`, field);
  }
  return found;
}

function isToggle(field: Field): field is HTMLInputElement {
  return field.type === 'checkbox' || field.type === 'radio';
}

function valueOf(field: Field): unknown {
  if (field instanceof HTMLSelectElement)
    return [...field.selectedOptions].map(({ value }) => value);
  return isToggle(field) ? field.checked : field.value;
}

function isChanged(field: Field): boolean {
  if (!(field instanceof HTMLSelectElement))
    return valueOf(field) !== (isToggle(field) ? field.defaultChecked : field.defaultValue);
  const options = [...field.options];
  const firstIsDefault = !field.multiple && !options.some(({ defaultSelected }) => defaultSelected);
  return options.some(
    (option, index) => option.selected !== (option.defaultSelected || (firstIsDefault && !index)),
  );
}

/** As in a browser. A password stays one while a script shows it as text. */
function isSecret(field: Field): boolean {
  const autocomplete =
    field.getAttribute('autocomplete') ?? field.form?.getAttribute('autocomplete') ?? '';
  return field.type === 'password' || /^off$|password/i.test(autocomplete);
}

/** By default, all but the secrets. */
export function readFields(wanted = (field: Field): boolean => !isSecret(field)): Typed {
  const changed = [...fields()].filter(([, field]) => isChanged(field) && wanted(field));
  return new Map(changed.map(([key, field]) => [key, JSON.stringify(valueOf(field))]));
}

export function writeFields(typed: Typed): void {
  if (!typed.size) return;
  for (const [key, field] of fields()) {
    const value: unknown = JSON.parse(typed.get(key) ?? 'null');
    if (value === null) continue;
    if (field instanceof HTMLSelectElement) {
      for (const option of field.options)
        option.selected = (value as string[]).includes(option.value);
    } else if (isToggle(field)) {
      field.checked = value as boolean;
    } else {
      field.value = value as string;
    }
  }
}

/** Notes the input and the focus. The result gives them to the elements' successors. */
export function carryOverFields(except?: HTMLFormElement): () => void {
  const typed = readFields(({ form }) => !except || form !== except);
  const active = document.activeElement as HTMLInputElement;
  const [key] = [...fields()].find(([, field]) => field === active) ?? [];
  const { selectionStart, selectionEnd } = active;
  const href = active.getAttribute('href');
  const link = href && `a[href="${CSS.escape(href)}"]`;
  const linkIndex = link ? all(link).indexOf(active) : -1;
  return () => {
    writeFields(typed);
    const successor = (key ? fields().get(key) : link ? all(link)[linkIndex] : undefined) as
      HTMLInputElement | undefined;
    successor?.focus({ preventScroll: true });
    if (selectionStart != null) successor?.setSelectionRange(selectionStart, selectionEnd);
  };
}
