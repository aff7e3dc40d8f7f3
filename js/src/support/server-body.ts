import { all } from './dom.ts';

/** A body before any script has touched it, for a morph to compare with. */
export interface ServerBody {
  html: string;
  elements: Element[];
}

export function recordBody(body: HTMLElement): ServerBody {
  return { html: body.outerHTML, elements: [body, ...all('*', body)] };
}
