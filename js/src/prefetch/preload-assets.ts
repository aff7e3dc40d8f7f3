import type { Page } from '../page/page.ts';
import { preloadStylesheets } from '../render/stylesheets.ts';
import { preloadScripts } from '../scripts/plan.ts';

/** Starts on the stylesheets and scripts that a page needs and the document lacks. */
export function preloadAssets(page: Page): void {
  preloadStylesheets(page);
  preloadScripts(page);
}
