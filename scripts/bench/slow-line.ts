import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';
import { narrowSockets } from './narrow-socket.ts';
import { Wire } from './wire.ts';

/** Lighthouse's mobile line, in milliseconds and bits per second. */
const line = { roundTrip: 150, down: 1_600_000, up: 750_000 };

async function relay(from: Socket, to: Socket, wire: Wire): Promise<void> {
  // Each action also waits for the one before, so the bytes keep their order.
  let queue: Promise<unknown> = Promise.resolve();
  const later = (wait: number, action: () => unknown): void => {
    const due = pause(wait + line.roundTrip / 2);
    queue = queue.then(() => due).then(action);
  };
  try {
    for await (const [packet, wait] of wire.send(from)) {
      // What was meant for a browser that has gone must not hold up the next one.
      if (to.destroyed) break;
      later(wait, () => to.write(packet));
    }
  } catch {
    // A connection that is reset ends as one that is closed does.
  }
  later(0, () => to.end());
}

/** Listens on loopback, and passes TCP on to a TLS port as if over a phone's line. */
export async function addSlowLine(
  upstreamPort: number,
  folder: string,
): Promise<{ url: string; stop: () => void }> {
  const sockets = await narrowSockets(upstreamPort, folder);
  const [down, up] = [new Wire(line.down), new Wire(line.up)];
  const server = createServer({ noDelay: true }, (client) => {
    const upstream = sockets.open();
    for (const socket of [client, upstream]) socket.on('error', () => undefined);
    // A new connection's first bytes wait for TCP's handshake.
    void pause(line.roundTrip).then(() => relay(client, upstream, up));
    void relay(upstream, client, down);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `https://127.0.0.1:${(server.address() as AddressInfo).port}`,
    stop() {
      server.close();
      sockets.stop();
    },
  };
}
