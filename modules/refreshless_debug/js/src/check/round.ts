import { inlineCulprits, isInlineCulprit } from '../inline-culprits.ts';
import type { FullLoad, Times, Way } from './result.ts';
import type { Scripts } from './scripts.ts';
import { type Snapshot, takeSnapshot } from './snapshot.ts';
import type { Arrival, Stage } from './stage.ts';
import { pause } from './waiting.ts';

/** What one round has seen of a page. */
export interface Round {
  /** From two full loads. */
  loaded: Snapshot[];
  /** From a click in a document that is new to the page, from one that has shown it, and from Back. */
  clicked: Record<Way, Snapshot[]>;
  /** The full loads that clicks ended in, by the page that seems to need them. */
  reloads: { own: FullLoad[]; partners: FullLoad[] };
  times: Times;
}

/** A page that keeps changing is looked at several times, so that what moves is known as noise. */
async function look({ probe, isAtRest }: Arrival): Promise<Snapshot[]> {
  const snapshots = [takeSnapshot(probe)];
  while (!isAtRest && snapshots.length < 3) {
    await pause(130);
    snapshots.push(takeSnapshot(probe));
  }
  return snapshots;
}

/** The full load that a click has ended in, if any. Call it while the next page is shown. */
function fullLoadOf(
  { reload, probe }: Arrival,
  storage: Storage,
  scripts: Scripts,
): FullLoad | undefined {
  if (!reload) return undefined;
  const { reason, culprit = '', isOnLeaving, leftPage } = reload;
  if (!isInlineCulprit(reload.culprit))
    return { reason, isOnLeaving, scripts: scripts.describeCulprit(culprit) };
  const pages = isOnLeaving ? [leftPage, probe.document] : [probe.document, leftPage];
  const tags = pages
    .map((page) => inlineCulprits(page, reason, culprit, storage))
    .find(({ length }) => length);
  const found = tags?.map((tag) => scripts.describeTag(tag)) ?? [];
  return { reason, isOnLeaving, scripts: found, isInline: true };
}

/**
 * Reaches a page twice by a click from its partner, once by Back, and twice by a full load. Clicks
 * and full loads take turns, so that both find the same caches and cookies.
 */
export async function playRound(
  stage: Stage,
  scripts: Scripts,
  url: string,
  partner: string,
  quiet: number,
): Promise<Round> {
  const reloads: Round['reloads'] = { own: [], partners: [] };
  const note = (arrival: Arrival, page: string): void => {
    scripts.learnFrom(arrival.probe.document, page);
    const fullLoad = fullLoadOf(arrival, stage.session.sessionStorage, scripts);
    if (!fullLoad) return;
    const list = reloads[fullLoad.isOnLeaving === (page === partner) ? 'own' : 'partners'];
    // What the click away from a page has found comes first: leaving is judged before reaching.
    if (page === partner) list.unshift(fullLoad);
    else list.push(fullLoad);
  };
  const observe = async (arriving: Promise<Arrival>): Promise<Arrival & { seen: Snapshot[] }> => {
    const arrival = await arriving;
    note(arrival, url);
    return { ...arrival, seen: await look(arrival) };
  };

  await stage.startFrom(partner);
  const first = await observe(stage.click(url, quiet));
  const loaded = await observe(stage.load(url, quiet));
  const away = await stage.click(partner, 0);
  note(away, partner);
  const again = await observe(stage.click(url, quiet));
  // Where a click is a full load, Back is the browser's own.
  const back = away.reload || again.reload ? undefined : await stage.leaveAndGoBack(partner, quiet);
  const seenAfterBack = back ? await look(back) : [];
  const reloaded = await observe(stage.load(url, quiet));

  return {
    loaded: [...loaded.seen, ...reloaded.seen],
    clicked: {
      first: first.reload ? [] : first.seen,
      again: again.reload ? [] : again.seen,
      back: seenAfterBack,
    },
    reloads,
    times: {
      click: Math.min(first.milliseconds, again.milliseconds),
      fullLoad: Math.min(loaded.milliseconds, reloaded.milliseconds),
    },
  };
}
