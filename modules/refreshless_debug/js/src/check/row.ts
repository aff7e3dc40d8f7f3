import { button, element } from './elements.ts';
import type { Entry } from './entry.ts';
import { pathOf } from './plan.ts';
import { remediesFor, type Remedy } from './remedies.ts';
import type { Findings, Result } from './result.ts';
import {
  describeDifference,
  describeFullLoad,
  describeSuspect,
  nameRemedy,
  nameVerdict,
} from './wording.ts';

const maxDifferences = 5;

function paragraph(text: string): HTMLElement {
  return element('p', {}, text);
}

function showFindings({ differences, suspects, from, isOnReturn }: Findings): HTMLElement[] {
  const lines = [...new Set(differences.map(describeDifference))];
  const hidden = lines.splice(maxDifferences).length;
  if (hidden) lines.push(Drupal.t('And !count more.', { '!count': hidden }));
  const values = { '!from': pathOf(from) };
  return [
    paragraph(
      isOnReturn
        ? Drupal.t('On coming back to it by a link from !from:', values)
        : Drupal.t('After a click on !from:', values),
    ),
    element('ul', {}, ...lines.map((line) => element('li', {}, line))),
    ...suspects.map(describeSuspect).map(paragraph),
  ];
}

function showDetails(result: Result): HTMLElement[] {
  if (result.verdict === 'different') return showFindings(result.findings);
  if (result.verdict === 'full-load') return describeFullLoad(result.fullLoad).map(paragraph);
  return result.verdict === 'failed' ? [paragraph(result.why)] : [];
}

function timeCell(milliseconds: number | undefined): HTMLElement {
  const text = milliseconds ? Drupal.t('!time ms', { '!time': Math.round(milliseconds) }) : '';
  return element('td', { class: 'refreshless-check__time' }, text);
}

/** A page's row in the report. */
export function rowFor(
  { title, url, result }: Entry,
  apply: (remedy: Remedy) => void,
): HTMLElement {
  const verdict = element(
    'strong',
    { class: 'refreshless-check__verdict', 'data-verdict': result?.verdict ?? 'none' },
    result ? nameVerdict(result.verdict) : Drupal.t('Not checked yet'),
  );
  const remedies = (result ? remediesFor(result, url) : []).map((remedy) =>
    button(nameRemedy(remedy), () => {
      apply(remedy);
    }),
  );
  const times = result && 'times' in result ? result.times : undefined;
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
    element('td', {}, verdict, ...(result ? showDetails(result) : []), ...remedies),
    timeCell(times?.click),
    timeCell(times?.fullLoad),
  );
}
