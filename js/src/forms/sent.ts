import { all } from '../support/dom.ts';

// Scripts disable a form's buttons as it is sent, and count on the page to go away.

const enabled = new WeakMap<HTMLFormElement, HTMLButtonElement[]>();

/** Call it before any other listener hears that the form is being submitted. */
export function noteEnabledButtons(form: HTMLFormElement): void {
  enabled.set(form, all(':is(button,[type=submit i],[type=image i]):enabled', form));
}

export function enableButtons(form: HTMLFormElement): void {
  for (const button of enabled.get(form) ?? []) button.disabled = false;
}

/** Whether a form tells Drupal which version of an entity it is for. After a save, Drupal refuses it. */
export function editsOneVersion(form: HTMLFormElement): boolean {
  return ['[name=changed]', '[name=form_id][value$=_edit_form]'].every(
    (field) => all(field, form).length,
  );
}
