import { hook } from './hook.ts';
import type { Redo, Undo } from './owners.ts';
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

export function trackSound(): Undo {
  const players = new PageObjects<Player>();
  hook(HTMLMediaElement.prototype, 'play', (call, _, media) => {
    if (!(media as Node).isConnected) players.add(media);
    return call();
  });
  hook(window, 'AudioContext', (call) => {
    const context = call();
    players.add(context);
    return context;
  });
  const speech = (window as Partial<typeof window>).SpeechSynthesis;
  hook(speech?.prototype ?? {}, 'speak', (call, _, self) => {
    players.add(self);
    return call();
  });

  return () => players.undo(pause);
}
