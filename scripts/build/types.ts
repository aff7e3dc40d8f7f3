import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../support/paths.ts';

/** In place of the event map's import: the main members of those two classes. */
const turboTypes = `// Generated from js/src/events/map.ts by "npm run build".

export interface FetchRequest {
  readonly url: URL;
  readonly fetchOptions: FetchOptions;
}

export interface FetchResponse {
  readonly response: Response;
  readonly location: URL;
  readonly redirected: boolean;
  readonly statusCode: number;
  readonly succeeded: boolean;
  readonly responseText: Promise<string>;
  header(name: string): string | null;
}
`;

const globalTypes = `
export type RefreshLessEventMap = {
  [Name in keyof EventDetails as \`refreshless:\${Name}\`]: CustomEvent<EventDetails[Name]>;
};

export interface RefreshLessApi {
  /** Navigates as a click would. A full load where RefreshLess is off. */
  visit(location: string | URL, options?: { action?: 'advance' | 'replace' }): void;
  /** Fetches a link's page ahead of a click, if allowed. Tells whether it did. */
  preload(link: Element): Promise<boolean>;
}

declare global {
  interface GlobalEventHandlersEventMap extends RefreshLessEventMap {}
}
`;

/** The declarations that a theme's TypeScript includes. */
export function buildTypes(): string {
  const map = readFileSync(join(checkout, 'js/src/events/map.ts'), 'utf8');
  return turboTypes + map.replace(/^import .*\n/gm, '') + globalTypes;
}
