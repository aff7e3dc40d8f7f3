import { unshadowed } from './dom.ts';

const attribute = 'data-turbo-confirm';

/** What a form or its button asks before the form is sent. */
export function questionOf(form: Element, submitter: Element | null): string | null {
  return submitter?.getAttribute(attribute) ?? unshadowed(form).getAttribute(attribute);
}
