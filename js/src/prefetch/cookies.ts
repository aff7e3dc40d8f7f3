/** Trackers change these at every step, and no server builds a page from them. */
const tracking = /^_(?:ga|gid|gcl|pk_|fbp|hj|cl[cs]k|uet)/;

/** The cookies that a page may depend on, as far as scripts can see them. */
export function cookieState(): string {
  return document.cookie
    .split('; ')
    .filter((cookie) => !tracking.test(cookie))
    .sort()
    .join('; ');
}
