import { button, element } from './elements.ts';
import type { Entry } from './entry.ts';
import { remediesFor, type Remedy } from './remedies.ts';
import type { Findings, FullLoad, Result } from './result.ts';
import { keyOf, type Script } from './scripts.ts';
import { isEverywhere, type Reach } from './visitor.ts';
import {
  describeDifference,
  describeFullLoad,
  describeRemedy,
  describeSuspect,
  describeWay,
  nameRemedy,
} from './wording.ts';

/** What a result's details need of the rest of the check. */
export interface Surroundings {
  frontPath: string;
  /** How widely the script with a key is used among an entry's peers. */
  reachOf: (key: string, entry: Entry) => Reach;
  apply: (remedy: Remedy) => void;
}

const maxDifferences = 5;

/** Numbers the notes that describe buttons. */
let notes = 0;

function paragraph(text: string): HTMLElement {
  return element('p', {}, text);
}

function showSuspect(script: Script): HTMLElement {
  const code = script.inline ? [' ', element('code', {}, script.inline.start)] : [];
  return element('p', {}, describeSuspect(script), ...code);
}

function showFindings(findings: Findings, url: string): HTMLElement[] {
  const { differences, suspects } = findings;
  const lines = [...new Set(differences.map(describeDifference))];
  const hidden = lines.splice(maxDifferences).length;
  if (hidden) lines.push(Drupal.t('And !count more.', { '!count': hidden }));
  return [
    paragraph(describeWay(findings, url)),
    element('ul', {}, ...lines.map((line) => element('li', {}, line))),
    ...(suspects.length
      ? suspects.map(showSuspect)
      : [paragraph(Drupal.t('The check could not trace this to a script.'))]),
  ];
}

function showFullLoad(fullLoad: FullLoad, isOnAllPages: boolean): HTMLElement[] {
  const { scripts = [], isInline } = fullLoad;
  const shown = [paragraph(describeFullLoad(fullLoad)), ...scripts.map(showSuspect)];
  if (isInline && !scripts.length)
    shown.push(paragraph(Drupal.t('The cause is a script that is written into the page’s HTML.')));
  if (isOnAllPages) {
    const text = Drupal.t('All checked pages have it, so no click is faster.');
    shown.push(element('p', { class: 'refreshless-check__warning' }, text));
  }
  return shown;
}

function showRemedy(remedy: Remedy, reach: Reach, { apply, frontPath }: Surroundings): HTMLElement {
  const id = `refreshless-check-note-${++notes}`;
  const isCostly = remedy.setting === 'full_load_libraries' && isEverywhere(reach);
  const note = element('span', { id }, describeRemedy(remedy, reach));
  note.classList.toggle('refreshless-check__warning', isCostly);
  const control = button(nameRemedy(remedy, frontPath), () => {
    apply(remedy);
  });
  control.setAttribute('aria-describedby', id);
  return element('p', { class: 'refreshless-check__remedy' }, control, ' ', note);
}

/** Why an entry has its result, and what can be done about it. */
export function detailsOf(entry: Entry, result: Result, around: Surroundings): HTMLElement[] {
  if (result.verdict === 'same') return [];
  if (result.verdict === 'failed') return [paragraph(result.why)];
  const remedies = remediesFor(result, entry.url).map((remedy) =>
    showRemedy(remedy, around.reachOf(remedy.value, entry), around),
  );
  if (result.verdict === 'different')
    return [...showFindings(result.findings, entry.url), ...remedies];

  const [culprit] = result.fullLoad.scripts ?? [];
  const isOnAllPages = !!culprit && isEverywhere(around.reachOf(keyOf(culprit), entry));
  // To exclude one page does nothing about a script that all the others have too.
  const isInVain = isOnAllPages && !culprit.library;
  const shown = showFullLoad(result.fullLoad, isOnAllPages);
  if (isInVain)
    return [
      ...shown,
      paragraph(Drupal.t('No setting helps: remove the script, or have it rewritten.')),
    ];
  if (remedies.length && result.fullLoad.reason !== 'library')
    shown.push(
      paragraph(Drupal.t('RefreshLess finds that out late. A setting spares the wasted try:')),
    );
  return [...shown, ...remedies];
}
