import { needsFullLoad, reruns } from '../../../../js/src/support/script-tag.ts';
import { log } from './log.ts';
import { registrations, watchRegistrations } from './registrations.ts';

const libraries: Record<string, string> = {};
const reported = new Set<string>();

/**
 * Warns of a script, once. Core's scripts and ours are left out: they are not the site's to
 * mend.
 */
function report(file: string, problem: string, remedy: string): void {
  const { pathname, href } = new URL(file, location.href);
  const library = Object.entries(libraries).find(
    ([path]) => href === path || pathname.endsWith(`/${path}`),
  )?.[1];
  const key = pathname + problem.replace(/\d/g, '');
  if (
    pathname.includes('/core/') ||
    /\/js\/dist\/(refreshless|view-frame)/.test(pathname) ||
    reported.has(key)
  )
    return;
  reported.add(key);
  // Drupal's extractor misses a string among another's arguments.
  const origin = library
    ? Drupal.t('library !name', { '!name': library })
    : Drupal.t('not in a library');
  log(
    'warn',
    Drupal.t('!file (!library) !problem. !remedy', {
      '!file': pathname,
      '!library': origin,
      '!problem': problem,
      '!remedy': remedy,
    }),
  );
}

function reportWaiting(): void {
  const problem = Drupal.t('only starts once per document, on DOMContentLoaded, load or ready');
  const remedy = Drupal.t(
    'Make it a behavior, or list its library under "Libraries to run again on each page".',
  );
  const scripts = [...document.scripts];
  const mended = scripts
    .filter((script) => reruns(script) || needsFullLoad(script, 'never'))
    .map(({ src }) => src);
  const found = [
    ...scripts.filter((script) => needsFullLoad(script, 'leave')).map(({ src }) => src),
    ...[...registrations]
      .filter(
        ({ kind, target }) =>
          kind === 'DOMContentLoaded' || (/^load\b/.test(kind) && target === window),
      )
      .map(({ file }) => file),
  ];
  for (const file of found) {
    if (!mended.includes(file)) report(file, problem, remedy);
  }
}

/** For each file and kind: how many registrations there were after each of the last pages. */
const counts = new Map<string, number[]>();

function reportGrowing(): void {
  const now = new Map<string, number>();
  for (const { file, kind } of registrations)
    now.set(`${file} ${kind}`, (now.get(`${file} ${kind}`) ?? 0) + 1);
  for (const [key, count] of now) {
    const [before = count, last = count] = counts.get(key) ?? [];
    counts.set(key, [...(counts.get(key) ?? []), count].slice(-2));
    const [file = '', ...kind] = key.split(' ');
    if (before < last && last < count) {
      report(
        file,
        Drupal.t('adds another global !kind on every page, !count so far', {
          '!kind': kind.join(' '),
          '!count': count,
        }),
        Drupal.t("Remove it in the behavior's detach(), or add it inside once('id', 'html')."),
      );
    }
  }
}

/** Names the scripts that will not survive a navigation, or pile up over several. */
export function nameFragileScripts(): void {
  addEventListener('refreshless:load', () => {
    Object.assign(libraries, window.drupalSettings?.refreshlessDebug?.libraries);
    reportWaiting();
    reportGrowing();
  });
  watchRegistrations();
}
