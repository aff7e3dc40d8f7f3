// What can be neither undone nor repeated. page/unrepeatable.ts draws the conclusions.

/** A page script `throws` or `writes` on the first page. The other two may happen at any time. */
interface Incident {
  kind: 'defines' | 'outlasts' | 'throws' | 'writes';
  /** The script's tag, if it was running from its top. */
  script: HTMLScriptElement | null;
  /** The script's file, or an empty string for an inline script. */
  file: string;
  message?: string;
}

export const incidents: Incident[] = [];

/** Has the page now shown left by a full load. `what` names the thing that cannot be undone. */
export function bar(what: string, file = ''): void {
  incidents.push({ kind: 'outlasts', script: null, file, message: what });
}
