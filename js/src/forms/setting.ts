import { unshadowed } from '../support/dom.ts';
import { parseUrl } from '../support/url.ts';

/** What a form, or the button that overrides it, says of how it is sent. */
export function setting(form: Element, submitter: HTMLElement | null, name: string): string | null {
  return submitter?.getAttribute(`form${name}`) ?? unshadowed(form).getAttribute(name);
}

export function methodOf(form: Element, submitter: HTMLElement | null): string | undefined {
  return setting(form, submitter, 'method')?.toLowerCase();
}

/** The encoding of a POST, or `false` for a form that is sent by GET. */
export function enctypeOf(form: Element, submitter: HTMLElement | null): string | false {
  return methodOf(form, submitter) === 'post' && (setting(form, submitter, 'enctype') ?? '');
}

export function charsetOf(form: Element): string {
  return setting(form, null, 'accept-charset') ?? '';
}

export function actionOf(form: Element, submitter: HTMLElement | null): URL | undefined {
  const action = setting(form, submitter, 'action');
  return action ? parseUrl(action) : new URL(location.href);
}

export function hidesReferrer(form: Element): boolean {
  return unshadowed(form).matches('[rel~=noreferrer i]');
}
