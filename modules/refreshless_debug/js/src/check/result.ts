import type { Difference } from './compare.ts';
import type { Script } from './scripts.ts';

export interface FullLoad {
  reason: string;
  /** Whether it is leaving the page that needs it, rather than reaching it. */
  isOnLeaving?: boolean;
  script?: Script | undefined;
  /** Whether an inline script has forced it. */
  isInline?: boolean;
}

export interface Findings {
  differences: Difference[];
  /** The scripts behind the differences, the likeliest first. */
  suspects: Script[];
  /** The page on which the link was clicked. */
  from: string;
  /** Whether the page differs only when a document shows it again. */
  isOnReturn: boolean;
}

export interface Times {
  click: number;
  fullLoad: number;
}

export type Result =
  | { verdict: 'same'; times: Times }
  | { verdict: 'full-load'; fullLoad: FullLoad; times?: Times }
  | { verdict: 'different'; findings: Findings; times: Times }
  | { verdict: 'failed'; why: string };
