import { detailsOf, type Surroundings } from './details.ts';
import { element } from './elements.ts';
import type { Entry } from './entry.ts';
import { pathOf } from './plan.ts';
import type { Viewer } from './viewer.ts';
import { nameVerdict, nameViewers } from './wording.ts';

interface Outcome {
  verdict: HTMLElement;
  details: HTMLElement[];
  viewers: Viewer[];
}

/** A page's results. Viewers with the same one share it. */
function outcomesOf(entries: Entry[], around: Surroundings): Outcome[] {
  const outcomes = new Map<string, Outcome>();
  for (const entry of entries) {
    const { result, viewer } = entry;
    const verdict = element(
      'strong',
      { class: 'refreshless-check__verdict', 'data-verdict': result?.verdict ?? 'none' },
      result ? nameVerdict(result.verdict) : Drupal.t('Not checked yet'),
    );
    const details = result ? detailsOf(entry, result, around) : [];
    const text = [verdict, ...details].map(({ textContent }) => textContent).join();
    const viewers = [...(outcomes.get(text)?.viewers ?? []), viewer];
    outcomes.set(text, { verdict, details, viewers });
  }
  return [...outcomes.values()];
}

function showOutcome({ verdict, details, viewers }: Outcome, viewerCount: number): HTMLElement {
  const whose = Drupal.t('for !viewers', { '!viewers': nameViewers(viewers) });
  return element(
    'div',
    { class: 'refreshless-check__outcome' },
    verdict,
    ...(viewers.length < viewerCount ? [' ', whose] : []),
    ...details,
  );
}

function timeCell(milliseconds: number | undefined): HTMLElement {
  const text = milliseconds ? Drupal.t('!time ms', { '!time': Math.round(milliseconds) }) : '';
  return element('td', { class: 'refreshless-check__time' }, text);
}

/** A page's row in the report. `viewerCount` is that of the whole check. */
export function rowFor(
  entries: [Entry, ...Entry[]],
  viewerCount: number,
  around: Surroundings,
): HTMLElement {
  const [{ title, url, result }] = entries;
  const times = result && 'times' in result ? result.times : undefined;
  const outcomes = outcomesOf(entries, around);
  return element(
    'tr',
    {},
    element(
      'th',
      { scope: 'row' },
      // A link in this tab would cost the report.
      element('a', { href: url, target: '_blank' }, title || pathOf(url)),
      element('small', {}, title && pathOf(url)),
    ),
    element('td', {}, ...outcomes.map((outcome) => showOutcome(outcome, viewerCount))),
    timeCell(times?.click),
    timeCell(times?.fullLoad),
  );
}
