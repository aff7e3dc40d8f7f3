/** From attributes, since a field named `action` hides the form's property. */
export function setting(form: Element, submitter: HTMLElement | null, name: string): string | null {
  return submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name);
}
