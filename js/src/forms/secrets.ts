import { all, unshadowed } from '../support/dom.ts';
import { start } from '../support/start.ts';
import type { Field } from './fields.ts';

function isPassword(field: Element): boolean {
  return start.isRevealed(field) || field.matches('[type=password i],[autocomplete*=password i]');
}

/** For a page, or a frame's content, that is being set aside. */
export function clearPasswords(scope: ParentNode): void {
  for (const element of all('*', scope)) {
    if (element instanceof HTMLInputElement && isPassword(element)) element.value = '';
    if (element.shadowRoot instanceof ShadowRoot) clearPasswords(element.shadowRoot);
  }
}

/** The autofill names of a payment card's details, and of a code that works once. */
const sensitiveName = /\b(?:cc-|one-time-code)/i;

/** Whether a browser would keep a field's value out of its history. */
export function isSecret(field: Field): boolean {
  const autocomplete =
    field.getAttribute('autocomplete') ??
    (field.form && unshadowed(field.form).getAttribute('autocomplete')) ??
    '';
  return isPassword(field) || /^\s*off\s*$/i.test(autocomplete) || sensitiveName.test(autocomplete);
}

/** Whether the server has filled in a password, a card's details or a code, as after an error. */
export function holdsSecret(html: string): boolean {
  return !!html
    .match(/<input\s[^<>]*/gi)
    ?.some(
      (tag) =>
        /\svalue=["']?[^"'\s]/i.test(tag) &&
        /\s(?:type|autocomplete)=["']?[\w -]*(?:password|\bcc-|one-time-code)/i.test(tag),
    );
}
