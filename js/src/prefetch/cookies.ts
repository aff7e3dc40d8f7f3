/**
 * Trackers and load balancers change these cookies at every step, and no page is built from
 * them.
 */
const tracking = /^(?:_(?:ga|gid|gcl|pk_|fbp|hj|cl[cs]k|uet|dd_s|_hs|_utm)|ai_session|AWSALB)/;

/** The cookies that a page may depend on, as far as scripts can see them. */
export function cookieState(): string {
  return document.cookie
    .split('; ')
    .filter((cookie) => !tracking.test(cookie))
    .sort()
    .join('; ');
}
