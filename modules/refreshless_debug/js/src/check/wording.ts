import { explainReload } from '../reload-reasons.ts';
import type { Difference } from './compare.ts';
import type { Remedy } from './remedies.ts';
import type { FullLoad, Result } from './result.ts';
import type { Script } from './scripts.ts';

// All results here are plain text, and are never set as HTML. Hence the `!` placeholders.

function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

export function nameVerdict(verdict: Result['verdict']): string {
  return {
    same: Drupal.t('The same'),
    'full-load': Drupal.t('A full load'),
    different: Drupal.t('Different'),
    failed: Drupal.t('Not checked'),
  }[verdict];
}

export function describeDifference({ kind, detail, element, isMissing }: Difference): string {
  const values = {
    '!element': shorten(element, 60),
    '!detail': shorten(detail, kind === 'error' ? 200 : 60),
  };
  const [missing, extra = missing] = {
    error: [Drupal.t('A new error: !detail', values)],
    once: [
      Drupal.t('The widget “!detail” did not start on !element.', values),
      Drupal.t('The widget “!detail” started on !element, unlike after a full load.', values),
    ],
    element: [
      Drupal.t('!element is missing.', values),
      Drupal.t('There is an extra !element.', values),
    ],
    listener: [Drupal.t('!element does not respond to “!detail”.', values)],
    hidden: [
      Drupal.t('!element is shown, but should be hidden.', values),
      Drupal.t('!element is hidden.', values),
    ],
    class: [
      Drupal.t('!element lacks the class “!detail”.', values),
      Drupal.t('!element has the extra class “!detail”.', values),
    ],
    text: [
      Drupal.t('!element lacks the text “!detail”.', values),
      Drupal.t('!element has the extra text “!detail”.', values),
    ],
    attribute: [
      Drupal.t('!element lacks the attribute “!detail”.', values),
      Drupal.t('!element has the extra attribute “!detail”.', values),
    ],
  }[kind];
  return (isMissing ? missing : extra) ?? '';
}

export function describeSuspect({ file, library }: Script): string {
  const values = { '!file': file, '!name': file.replace(/.*\//, ''), '!library': library ?? '' };
  return library
    ? Drupal.t('Likely cause: the library !library (!name).', values)
    : Drupal.t('Likely cause: !file, which is in no library.', values);
}

export function describeFullLoad({ reason, isOnLeaving, script, isInline }: FullLoad): string[] {
  const explanation =
    reason === 'not_started'
      ? Drupal.t('RefreshLess did not start, or a script took the click over')
      : explainReload(reason);
  const values = { '!reason': reason, '!explanation': explanation };
  return [
    isOnLeaving
      ? Drupal.t('On leaving it: !explanation (!reason).', values)
      : Drupal.t('On reaching it: !explanation (!reason).', values),
    ...(script ? [describeSuspect(script)] : []),
    ...(isInline ? [Drupal.t('An inline script forced it.')] : []),
  ];
}

export function nameRemedy({ setting, value }: Remedy): string {
  const values = { '!value': value };
  return {
    rerun_libraries: Drupal.t('Run !value again on each page', values),
    full_load_libraries: Drupal.t('Load pages with !value in full', values),
    excluded_paths: Drupal.t('Exclude !value', values),
  }[setting];
}

export function summarize(results: (Result | undefined)[]): string {
  const count = (verdict: Result['verdict']): number =>
    results.filter((result) => (result?.verdict ?? 'failed') === verdict).length;
  return Drupal.t(
    'The same: !same. A full load: !full. Different: !different. Not checked: !failed.',
    {
      '!same': count('same'),
      '!full': count('full-load'),
      '!different': count('different'),
      '!failed': count('failed'),
    },
  );
}
