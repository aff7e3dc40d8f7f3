import { all, signature, unshadowed } from '../support/dom.ts';

// Scripts guard a form against a second submission, and count on the page to go away.

const asSent = new WeakMap<HTMLFormElement, { buttons: HTMLButtonElement[]; looks: string }>();

function looksOf(form: HTMLFormElement, buttons: HTMLButtonElement[]): string {
  return [all('*', form).length, ...buttons.map(signature)].join();
}

/** Call it before any other listener hears that the form is being submitted. */
export function noteSending(form: HTMLFormElement): void {
  const buttons = all<HTMLButtonElement>(
    ':is(button,[type=submit i],[type=image i]):enabled',
    form,
  );
  asSent.set(form, { buttons, looks: looksOf(form, buttons) });
}

/**
 * Enables the buttons that were, and tells whether the form is then as before. A script that has
 * done more, such as show a throbber, may also refuse the next submission.
 */
export function releaseForm(form: HTMLFormElement): boolean {
  const { buttons = [], looks } = asSent.get(form) ?? {};
  for (const button of buttons) button.disabled = false;
  // Core's mark blocks a second submission of the same values.
  unshadowed(form).removeAttribute('data-drupal-form-submit-last');
  return !looks || looks === looksOf(form, buttons);
}
