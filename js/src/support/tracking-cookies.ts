/**
 * Trackers, load balancers and bot filters change these cookies at every step. They hold no
 * choice, and no page is built from them. HubSpot's choices start with `__hs_`.
 */
const tracking =
  /^(?:_(?:ga|gid|gcl|dc_gtm|pk_|fb[pc]|hj|cl[cs]k|uet|dd_s|ttp|ym_|_(?:hs[st]|utm|gads|gpi|eoi))|hubspotutk|ai_(?:session|user)|ajs_|AMP_|mp_|ph_|utag_main|AWS[AE]LB|BIGipServer|incap_ses|datadome)/;

export function isTrackingCookie(cookie: string): boolean {
  return tracking.test(cookie);
}
