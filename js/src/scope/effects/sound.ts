import type { Redo, Undo } from '../judging/owners.ts';
import { onCall } from '../judging/replay.ts';
import { PageObjects, silence } from './page-objects.ts';

// Sound that needs no element in the body. Media that are in it stop as it is removed.

type Player = HTMLMediaElement | AudioContext | SpeechSynthesis;

/** As in a browser's cache, a recording does not start again by itself. */
function pause(player: Player): Redo {
  if ('suspend' in player) {
    // A script would not know to resume its context.
    if (player.state !== 'running') return () => undefined;
    void player.suspend();
    return () => void player.resume().catch(() => undefined);
  }
  const restore = silence(player);
  if ('speak' in player) player.cancel();
  else player.pause();
  return restore;
}

const players = new PageObjects<Player>();

onCall('AudioContext', (call) => players.add(call()));

onCall('play speak', (call, _, player) => {
  if (!(player as Partial<Node>).isConnected) players.add(player);
  return call();
});

export const undoSound: Undo = () => players.undo(pause);
