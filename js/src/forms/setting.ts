import { unshadowed } from '../support/dom.ts';
import { parseUrl } from '../support/url.ts';

/** What a form, or the button that overrides it, says of how it is sent. */
export function setting(form: Element, submitter: HTMLElement | null, name: string): string | null {
  return submitter?.getAttribute(`form${name}`) ?? unshadowed(form).getAttribute(name);
}

/** Whether a link or form with this `target` navigates its own tab. */
export function staysInTab(target: string | null): boolean {
  target ??= document.querySelector('base[target]')?.getAttribute('target') ?? null;
  return /^(?:|_self)$/i.test(target ?? '');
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
