import { caller } from './caller.ts';
import { silence } from './connections.ts';
import { hook } from './hook.ts';
import { type Owner, type Redo, redoAll, type Undo } from './owners.ts';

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
  /** Held weakly, since a game makes any number of them. */
  let players: [WeakRef<Player>, Owner][] = [];
  const track = (player: unknown, owner = caller()): void => {
    if (owner.lasts) return;
    players = players.filter(([held]) => ![undefined, player].includes(held.deref()));
    players.push([new WeakRef(player as Player), owner]);
  };

  hook(HTMLMediaElement.prototype, 'play', (call, _, media) => {
    if (!(media as Node).isConnected) track(media);
    return call();
  });
  hook(window, 'AudioContext', (call) => {
    const context = call();
    track(context);
    return context;
  });
  const speech = (window as Partial<typeof window>).SpeechSynthesis;
  hook(speech?.prototype ?? {}, 'speak', (call, _, self) => {
    track(self);
    return call();
  });

  return () =>
    redoAll(
      players.splice(0).flatMap(([held, owner]) => {
        const player = held.deref();
        if (!player || owner.lasts) return [];
        const resume = pause(player);
        return () => {
          track(player, owner);
          resume();
        };
      }),
    );
}
