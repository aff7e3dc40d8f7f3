import { isInert, needsOwnDocument } from '../page/obstacles.ts';
import type { Page } from '../page/page.ts';
import { imposeHeaders } from '../page/security-policy.ts';
import { spendDocument } from '../page/spent.ts';
import { mayOpenOwnDocument, openOwnDocument } from './own-document.ts';
import type { Visit } from './visit.ts';

/**
 * Deals with the answer to a POST that would need a full load. Tells whether it has
 * got a document of its own. If not, it is to be shown here as well as it can be.
 */
export async function accommodateAnswer(
  page: Page,
  visit: Visit,
  reason: string,
): Promise<boolean> {
  if (needsOwnDocument(page) && (await mayOpenOwnDocument(page))) {
    openOwnDocument(page, visit, reason);
    return true;
  }
  visit.signal.throwIfAborted();
  const isBound = imposeHeaders(page);
  // After a web server's plain error page, Back can still show the form in this document.
  if (isBound || !isInert(page)) spendDocument(reason);
  return false;
}
