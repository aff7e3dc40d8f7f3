import { unshadowed } from '../support/dom.ts';
import { parseUrl } from '../support/url.ts';

/** What a form, or the button that overrides it, says of how it is sent. */
export function setting(form: Element, submitter: HTMLElement | null, name: string): string | null {
  return submitter?.getAttribute(`form${name}`) ?? unshadowed(form).getAttribute(name);
}

export function methodOf(form: Element, submitter: HTMLElement | null): string | undefined {
  return setting(form, submitter, 'method')?.toLowerCase();
}

export function actionOf(form: Element, submitter: HTMLElement | null): URL | undefined {
  const action = setting(form, submitter, 'action');
  return action ? parseUrl(action) : new URL(location.href);
}

export function hidesReferrer(form: Element): boolean {
  return unshadowed(form).matches('[rel~=noreferrer i]');
}
