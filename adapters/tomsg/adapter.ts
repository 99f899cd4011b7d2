import type { Adapter, AdapterContext, Count, OwnPort } from '../contract/index.js';
import { Router } from '../delivery/index.js';
import { Connections } from '../lines/index.js';
import { Connection, errorLine, PROTOCOL, type TomsgLimits } from './connection.js';
import { guide } from './guide.js';
import { type Login, Pushes } from './pushes.js';

/** Speaks tomsg on its ports. */
export class TomsgAdapter implements Adapter {
  readonly protocol = PROTOCOL;
  readonly ports: OwnPort[];
  readonly guide = guide;

  readonly #router: Router<Login>;
  readonly #connections: Connections;
  #closeSsh: (() => void) | undefined;

  constructor(
    private readonly context: AdapterContext,
    ports: readonly Omit<OwnPort, 'accept'>[],
    limits: TomsgLimits,
  ) {
    const router = new Router<Login>(context, (event) => {
      pushes.translate(event);
    });
    const pushes: Pushes = new Pushes(context, router);
    const shared = { context, router, ...limits };
    const connections = new Connections(
      context,
      { make: (stream, address) => new Connection(stream, address, shared), refusal: errorLine },
      Math.min(limits.pingMs, limits.signInMs) / 20,
    );
    [this.#router, this.#connections] = [router, connections];
    this.ports = ports.map((port) => ({ ...port, accept: connections.accept.bind(connections) }));
  }

  /** Each SSH channel is a connection like any other. */
  async addSsh(port: Pick<OwnPort, 'host' | 'port'>, handshakeMs: number): Promise<void> {
    const { SshServer } = await import('./ssh/server.js');
    const server = await SshServer.make(this.context, handshakeMs, this.#connections.serve.bind(this.#connections));
    const tunnel = { name: 'ssh', fingerprint: server.fingerprint };
    this.ports.push({
      ...port,
      name: 'tomsgSsh',
      label: 'tomsg over SSH',
      secure: false,
      tunnel,
      accept: server.accept.bind(server),
    });
    this.#closeSsh = server.close.bind(server);
  }

  count(): Count {
    return this.#router.count();
  }

  async close(): Promise<void> {
    this.#closeSsh?.();
    await this.#connections.close();
    this.#router.close();
  }
}
