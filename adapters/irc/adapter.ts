import type { Adapter, AdapterContext, Count, OwnPort } from '../contract/index.js';
import { Connections } from '../lines/index.js';
import { Connection, errorLine, type Patience } from './connection.js';
import { guide } from './guide.js';
import { PROTOCOL } from './network/member.js';
import { Network } from './network/network.js';

/** Speaks IRC on its ports. */
export class IrcAdapter implements Adapter {
  readonly protocol = PROTOCOL;
  readonly ports: readonly OwnPort[];
  readonly guide = guide;

  readonly #network: Network;
  readonly #connections: Connections;

  constructor(context: AdapterContext, ports: readonly Omit<OwnPort, 'accept'>[], patience: Patience) {
    const network = new Network(context);
    const connections = new Connections(
      context,
      { make: (stream, address) => new Connection(stream, address, network, patience), refusal: errorLine },
      Math.min(patience.pingMs, patience.signInMs) / 20,
    );
    [this.#network, this.#connections] = [network, connections];
    this.ports = ports.map((port) => ({ ...port, accept: connections.accept.bind(connections) }));
  }

  count(): Count {
    return this.#network.router.count();
  }

  async close(): Promise<void> {
    await this.#connections.close('The server is stopping');
    this.#network.close();
  }
}
