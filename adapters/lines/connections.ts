import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { refusalFor } from '../admission/index.js';
import type { AdapterContext } from '../contract/index.js';
import { hangUp } from '../delivery/index.js';
import type { LineConnection } from './connection.js';

/** All of one adapter's connections. */
export class Connections {
  readonly #all = new Set<LineConnection>();
  readonly #rounds: NodeJS.Timeout;

  /** `make` gives the connection for a client, and `refusal` the line for one who is turned away. */
  constructor(
    private readonly context: AdapterContext,
    private readonly protocol: { make(stream: Duplex, address: string): LineConnection; refusal(why: string): string },
    lookEveryMs: number,
  ) {
    // One timer for all connections costs less than one each.
    this.#rounds = setInterval(() => {
      const now = performance.now();
      for (const connection of this.#all) connection.look(now);
    }, lookEveryMs);
  }

  accept(socket: Socket): void {
    const { guard, descriptors, log } = this.context;
    const address = socket.remoteAddress ?? '';
    try {
      descriptors.requireRoomToStay();
      guard.countConnection(address, socket);
    } catch (error) {
      hangUp(socket, this.protocol.refusal(refusalFor(error, log).message));
      return;
    }
    this.serve(socket, address);
  }

  /** For a stream whose socket has been counted. */
  serve(stream: Duplex, address: string): void {
    const connection = this.protocol.make(stream, address);
    this.#all.add(connection);
    stream.on('data', connection.receive.bind(connection));
    stream.on('end', connection.receiveEnd.bind(connection));
    stream.on('close', () => {
      this.#all.delete(connection);
      void connection.close();
    });
  }

  async close(why?: string): Promise<void> {
    clearInterval(this.#rounds);
    await Promise.all([...this.#all].map((connection) => connection.close(why)));
  }
}
