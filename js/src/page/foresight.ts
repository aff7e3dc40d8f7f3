import type { ReloadReason, SignalName } from '../events/reload-reason.ts';
import { hashOf } from '../support/hash.ts';
import { scope } from '../support/page-scope.ts';
import { readFromTab, writeToTab } from '../support/tab-storage.ts';
import { withoutFragment } from '../support/url.ts';
import { documentStamp } from './stamp.ts';

// Knows of a full load without asking for the page, which would then be fetched twice. To be wrong
// costs no more than that full load. The tab keeps what is known, since each one ends the document.

/** See src/Foresight/ForesightController.php. */
export interface Hints {
  /** The length and hash of what each excluded path begins with. */
  excluded: [number, number][];
  admin: {
    /** A regular expression. */
    paths: string;
    /** The default theme and the administration's. `null` if the administration is excluded. */
    themes: [string, string] | null;
  } | null;
}

type Lesson = [page: number, until: number, reason: ReloadReason, culprit?: string];

const lessonsKey = 'refreshless.fullLoads';
const hintsKey = 'refreshless.hints';
const maxLessons = 100;
const lessonLifetime = 30 * 60_000;

/** The reasons that lie in a page, and not in the moment at which it was asked for. */
const lastingReason =
  /^(?:excluded|theme|language|missing_signals|library|needs_document|visit_control)$/;

/** Hints hold for the same user, language and settings, in any theme. */
function audience(): number {
  return hashOf(JSON.stringify({ ...documentStamp.signals, theme: '' }) + Drupal.url(''));
}

function keyOf(url: URL): number {
  return hashOf(JSON.stringify(documentStamp.signals) + withoutFragment(url));
}

function lessons(): Lesson[] {
  return ((readFromTab(lessonsKey) ?? []) as Lesson[]).filter(([, until]) => until > Date.now());
}

/** Notes why a page has needed a full load, if it will need one the next time too. */
export function learnFullLoad(url: URL, reason: ReloadReason): void {
  if (!lastingReason.test(reason)) return;
  const lesson: Lesson = [keyOf(url), Date.now() + lessonLifetime, reason];
  if (scope.culprit !== undefined) lesson.push(scope.culprit);
  writeToTab(lessonsKey, JSON.stringify([lesson, ...lessons()].slice(0, maxLessons)));
}

export function keepHints(hints: Hints): void {
  writeToTab(hintsKey, JSON.stringify({ [audience()]: hints }));
}

export function knownHints(): Hints | undefined {
  return (readFromTab(hintsKey) as Record<number, Hints> | null)?.[audience()];
}

/** A URL's path as PathPattern::fold() spells it. Nothing if it is not in this page's language. */
function foldedPath({ pathname }: URL | Location): string | undefined {
  const front = Drupal.url('');
  if (!`${pathname}/`.startsWith(front)) return undefined;
  try {
    const path = decodeURIComponent(pathname.slice(front.length)).normalize().toLowerCase();
    return `/${path.split('/').filter(Boolean).join('/')}`;
  } catch {
    return undefined;
  }
}

function hintedReason(url: URL): ReloadReason | undefined {
  const { excluded = [], admin } = knownHints() ?? {};
  const path = foldedPath(url);
  if (!path) return undefined;
  if (excluded.some(([length, hash]) => hashOf(`${path}\n`.slice(0, length)) === hash))
    return 'excluded';
  if (!admin) return undefined;

  const isAdmin = (one = ''): boolean => new RegExp(admin.paths).test(one);
  if (!admin.themes) return isAdmin(path) ? 'excluded' : undefined;
  const isInAdmin = isAdmin(foldedPath(location));
  // If this page has another theme than its path tells, the site has rules of its own.
  const followsPaths = admin.themes[Number(isInAdmin)] === documentStamp.signals.theme;
  return followsPaths && isAdmin(path) !== isInAdmin ? ('theme' as SignalName) : undefined;
}

/** Why a GET of a URL is known to end in a full load, if it is. */
export function foreseenReload(url: URL): ReloadReason | undefined {
  const key = keyOf(url);
  const [, , reason, culprit] = lessons().find(([page]) => page === key) ?? [];
  if (reason) scope.culprit = culprit;
  return reason ?? hintedReason(url);
}
