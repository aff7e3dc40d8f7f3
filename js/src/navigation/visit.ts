import type { FetchResponse } from '../turbo/index.ts';

export type Action = 'advance' | 'replace' | 'restore';

export interface Post {
  entries: FormData;
  enctype: string;
}

/** One navigation, passed from step to step. */
export interface Visit {
  /** Where it leads, as far as is known: redirects change it. */
  url: URL;
  action: Action;
  /** Aborts when a newer navigation starts. */
  signal: AbortSignal;
  /** The link that started it. */
  link?: Element;
  /** What a stream's refresh action asks for. */
  refresh?: { method?: string | null; scroll?: string | null };
  /** Its response. A frame or a listener may have one from the start. */
  answer?: FetchResponse;
  /** The form that started it. */
  form?: HTMLFormElement;
  /**
   * What it sends. A redirect that turns it into a GET takes this away. While it
   * is here, the request cannot be repeated, so a full load is no way out.
   */
  post?: Post;
  /** Its response is a file being saved, which goes on after the visit. */
  downloading?: boolean;
  /** Ends its request. */
  cancel?: () => void;
  /** Its page has taken the old one's place, in the history too. */
  shown?: boolean;
  /** A stored copy of its page has been shown first. */
  previewed?: boolean;
  /** It was handed to the browser. */
  handedOver?: boolean;
}
