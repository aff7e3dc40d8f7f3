import type { Reload } from '../probe/contract.ts';
import type { Times } from './result.ts';
import type { Scripts } from './scripts.ts';
import { type Snapshot, takeSnapshot } from './snapshot.ts';
import type { Arrival, Stage } from './stage.ts';
import { pause } from './waiting.ts';

/** What one round has seen of a page. */
export interface Round {
  /** From two full loads. */
  loaded: Snapshot[];
  /** From a click in a document that is new to the page, and from one that has shown it before. */
  clicked: [first: Snapshot[], again: Snapshot[]];
  /** The full loads that clicks ended in, by the page that seems to need them. */
  reloads: { own: Reload[]; partners: Reload[] };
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

/**
 * Reaches a page twice by a click from its partner, and twice by a full load. The two kinds
 * take turns, so that both find the same caches and cookies.
 */
export async function playRound(
  stage: Stage,
  scripts: Scripts,
  url: string,
  partner: string,
  quiet: number,
): Promise<Round> {
  const observe = async (arriving: Promise<Arrival>): Promise<Arrival & { seen: Snapshot[] }> => {
    const arrival = await arriving;
    scripts.learnFrom(arrival.probe.document, url);
    return { ...arrival, seen: await look(arrival) };
  };

  await stage.startFrom(partner);
  const first = await observe(stage.click(url, quiet));
  const loaded = await observe(stage.load(url, quiet));
  const away = await stage.click(partner, 0);
  scripts.learnFrom(away.probe.document, partner);
  const again = await observe(stage.click(url, quiet));
  const reloaded = await observe(stage.load(url, quiet));

  const reloads: Round['reloads'] = { own: [], partners: [] };
  for (const arrival of [away, first, again]) {
    const { reload } = arrival;
    if (reload)
      reloads[reload.isOnLeaving === (arrival === away) ? 'own' : 'partners'].push(reload);
  }
  return {
    loaded: [...loaded.seen, ...reloaded.seen],
    clicked: [first.reload ? [] : first.seen, again.reload ? [] : again.seen],
    reloads,
    times: {
      click: Math.min(first.milliseconds, again.milliseconds),
      fullLoad: Math.min(loaded.milliseconds, reloaded.milliseconds),
    },
  };
}
