import { isTrackingCookie } from '../support/tracking-cookies.ts';

/** The cookies that a page may depend on, as far as scripts can see them. */
export function cookieState(): string {
  return document.cookie
    .split('; ')
    .filter((cookie) => !isTrackingCookie(cookie))
    .sort()
    .join('; ');
}
