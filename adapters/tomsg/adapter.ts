import type { Socket } from 'node:net';
import { refusalFor } from '../admission/index.js';
import type { Adapter, AdapterContext, Count, OwnPort } from '../contract/index.js';
import { hangUp, Router } from '../delivery/index.js';
import { Connection, PROTOCOL, type Shared } from './connection.js';
import { guide } from './guide.js';
import { type Login, push, Pushes } from './pushes.js';
import { NO_TAG } from './requests.js';

export interface TomsgSettings {
  readonly ports: readonly Omit<OwnPort, 'accept'>[];
  readonly historyRows: number;
  readonly signInMs: number;
  /** How long a connection may go without being written to. */
  readonly pingMs: number;
}

/** Speaks tomsg on its ports. */
export class TomsgAdapter implements Adapter {
  readonly protocol = PROTOCOL;
  readonly ports: readonly OwnPort[];
  readonly guide = guide;

  readonly #connections = new Set<Connection>();
  readonly #shared: Shared;
  readonly #rounds: NodeJS.Timeout;

  constructor(
    context: AdapterContext,
    private readonly settings: TomsgSettings,
  ) {
    const router = new Router<Login>(context, (event) => {
      pushes.translate(event);
    });
    const pushes: Pushes = new Pushes(context, router);
    this.ports = settings.ports.map((port) => ({ ...port, accept: this.accept.bind(this) }));
    this.#shared = { context, router, historyRows: settings.historyRows };
    this.#rounds = setInterval(this.#makeRound.bind(this), Math.min(settings.pingMs, settings.signInMs) / 20);
  }

  accept(socket: Socket): void {
    const { guard, log } = this.#shared.context;
    try {
      guard.countConnection(socket.remoteAddress ?? '', socket);
    } catch (error) {
      hangUp(socket, `${NO_TAG} error ${refusalFor(error, log).message}\n`);
      return;
    }
    const connection = new Connection(socket, this.#shared);
    this.#connections.add(connection);
    socket.on('data', connection.receive.bind(connection));
    socket.on('end', connection.receiveEnd.bind(connection));
    socket.on('close', () => {
      this.#connections.delete(connection);
      void connection.close();
    });
  }

  count(): Count {
    return this.#shared.router.count();
  }

  async close(): Promise<void> {
    clearInterval(this.#rounds);
    await Promise.all([...this.#connections].map((connection) => connection.close()));
    this.#shared.router.close();
  }

  /** One timer for all connections costs less than one each. */
  #makeRound(): void {
    const { pingMs, signInMs } = this.settings;
    const now = performance.now();
    const ping = push('ping');
    for (const connection of this.#connections) {
      if (now - (connection.signedOutAt ?? now) >= signInMs) {
        void connection.close(`Over the limit of ${signInMs / 1000} seconds to log in`);
      } else if (connection.version && now - connection.outbox.lastWriteAt >= pingMs) {
        connection.outbox.push(ping);
      }
    }
  }
}
