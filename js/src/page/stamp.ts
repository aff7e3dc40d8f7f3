/** What the server says of a page. See src/Render/PageStamp.php. */
export interface Stamp {
  /** Two pages can share a document only if these are the same. */
  signals: Record<string, string>;
  /** Names the stylesheets to fetch when idle. See warm-up.ts. */
  stylesheetList: string | null;
  /** The site's settings, as they apply to this page. */
  options: {
    /** Only set in opt-in mode. */
    optedIn: boolean | null;
    forms: boolean;
    previews: boolean;
    prefetch: boolean;
    /** Not set if there is no progress bar. */
    progressDelay: number | null;
  };
  /** A hash of the response headers that bind a document for life. */
  headers: string;
  /** The markup of the root element's attributes. */
  root: string;
  /** It shows status messages. */
  hasMessages: boolean;
  /** It is the answer to a GET, has no messages, and is not `no-store`. */
  storable: boolean;
  basePath: string;
  /** The folder of public files. */
  filesUrl: string;
}

export function readStamp(source: Document): Stamp | undefined {
  const meta = source.querySelector<HTMLMetaElement>('head>meta[name=refreshless]');
  try {
    const stamp = JSON.parse(meta?.content ?? '') as Partial<Stamp>;
    return stamp.signals && (stamp as Stamp);
  } catch {
    return undefined;
  }
}

/** The first page's. The bundle does not start on a page without one. */
export const documentStamp = readStamp(document) ?? ({} as Stamp);

/** The name of the first signal that differs. */
export function changedSignal(
  before: Stamp['signals'],
  after: Stamp['signals'],
): string | undefined {
  return Object.keys({ ...before, ...after }).find((name) => before[name] !== after[name]);
}
