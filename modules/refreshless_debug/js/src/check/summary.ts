import { byPage, type Entry } from './entry.ts';
import type { Result } from './result.ts';

type Verdict = Result['verdict'];

/** From the worst to the best. A page counts by the worst that any viewer has had. */
const verdicts: Verdict[] = ['different', 'failed', 'full-load', 'same'];

function countPages(verdict: Verdict, count: number): string {
  return {
    different: Drupal.formatPlural(
      count,
      '1 page comes out differently, and needs your attention.',
      '@count pages come out differently, and need your attention.',
    ),
    failed: Drupal.formatPlural(count, '1 page was not checked.', '@count pages were not checked.'),
    'full-load': Drupal.formatPlural(
      count,
      '1 page needs a full load, so it works but is no faster.',
      '@count pages need a full load, so they work but are no faster.',
    ),
    same: Drupal.formatPlural(
      count,
      'No difference was found on 1 page.',
      'No difference was found on @count pages.',
    ),
  }[verdict];
}

/** The results in a few plain sentences. */
export function summarize(entries: Entry[]): string {
  const worst = byPage(entries).map((page) =>
    verdicts.find((verdict) =>
      page.some(({ result }) => (result?.verdict ?? 'failed') === verdict),
    ),
  );
  if (!worst.length) return Drupal.t('There was no page to check. Add one under “Further pages”.');
  const sentences = verdicts
    .filter((verdict) => worst.includes(verdict))
    .map((verdict) => countPages(verdict, worst.filter((found) => found === verdict).length));
  if (worst.every((verdict) => verdict === 'same')) sentences.unshift(Drupal.t('All is well.'));
  return sentences.join(' ');
}
