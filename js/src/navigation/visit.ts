export type Action = 'advance' | 'replace' | 'restore';

/** One navigation, passed from step to step. */
export interface Visit {
  /** Where it leads, as far as is known: redirects change it. */
  url: URL;
  action: Action;
  /** Aborts when a newer navigation starts. */
  signal: AbortSignal;
  /** Its page has taken the old one's place, in the history too. */
  shown?: boolean;
  /** For the status messages that its response has used up. */
  messageReceipt?: string | null;
}
