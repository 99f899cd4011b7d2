import { once } from 'node:events';
import { type AddressInfo, createServer, type Server, Socket } from 'node:net';
import type { Logger } from 'pino';
import { takeTurn } from '../../core/index.js';
import { messageOf } from '../../store/index.js';
import type { Descriptors } from '../admission/index.js';
import { ignoreError } from '../delivery/index.js';
import { OperatorError } from './operator-error.js';

/** Room for every client to come back at once after a restart. */
const BACKLOG = 4096;

/** Small writes leave at once, and a peer that has vanished is noticed. */
export const SOCKET_OPTIONS = { noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000 };

export interface Address {
  readonly host: string;
  readonly port: number;
}

/** `host:port` as someone on this machine would type it. */
export function authorityOf({ host, port }: Address): string {
  const reachable = { localhost: '127.0.0.1', '0.0.0.0': '127.0.0.1', '::': '::1' }[host] ?? host;
  return `${reachable.includes(':') ? `[${reachable}]` : reachable}:${port}`;
}

/** Hands a new socket to the listeners that the server has so far only if `admits` gives true. */
export function screen(server: Server, event: string, admits: (socket: Socket) => boolean): void {
  const accepters = server.listeners(event) as ((this: Server, socket: Socket) => void)[];
  server.removeAllListeners(event).on(event, (socket: Socket) => {
    if (admits(socket)) for (const accept of accepters) accept.call(server, socket);
  });
}

/** A listening server, and the sockets that it has accepted. */
export class Port {
  readonly #sockets = new Set<Socket>();
  /** Listens on `::1`, and hands its connections to `server`. */
  #twin: Server | undefined;

  constructor(
    readonly server: Server,
    private readonly log: Logger,
    descriptors: Descriptors,
  ) {
    const sockets = this.#sockets;
    function forget(this: Socket): void {
      sockets.delete(this);
    }
    screen(server, 'connection', (socket) => {
      if (!descriptors.admit(socket)) {
        socket.destroy();
        return false;
      }
      socket._destroy = destroyInTurn;
      sockets.add(socket.on('error', ignoreError).on('close', forget));
      return true;
    });
  }

  /** `localhost` is both loopbacks, since clients differ in which they try. `flag` is the one that chooses another port. */
  async listen({ host: wanted, port }: Address, flag: string): Promise<Address> {
    const host = wanted === 'localhost' ? '127.0.0.1' : wanted;
    try {
      await once(this.server.listen({ host, port, backlog: BACKLOG }), 'listening');
    } catch (cause) {
      throw new OperatorError(explain(cause, { host, port }, flag), { cause });
    }
    const address = { host, port: (this.server.address() as AddressInfo).port };
    if (wanted === 'localhost') await this.#listenOnIpv6(address.port);
    for (const server of this.#servers()) {
      server.on('error', (error) => {
        this.log.error({ err: error }, 'Could not accept a connection');
      });
    }
    return address;
  }

  async #listenOnIpv6(port: number): Promise<void> {
    const twin = createServer({ ...SOCKET_OPTIONS, allowHalfOpen: true }, (socket) =>
      this.server.emit('connection', socket),
    );
    try {
      await once(twin.listen({ host: '::1', port, backlog: BACKLOG }), 'listening');
      this.#twin = twin;
    } catch (error) {
      // Any other error means that this machine has no IPv6.
      if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE')
        this.log.warn(`Another program has port ${port} on ::1`);
    }
  }

  #servers(): Server[] {
    return this.#twin ? [this.server, this.#twin] : [this.server];
  }

  /** Takes no more connections. Resolves when the last has closed. */
  async close(): Promise<void> {
    await Promise.all(this.#servers().map((server) => new Promise((closed) => server.close(closed))));
  }

  cutOff(): void {
    for (const socket of this.#sockets) socket.destroy();
  }
}

/** When thousands drop off together, Node would close them all before it read anyone else. */
function destroyInTurn(this: Socket, error: NodeJS.ErrnoException | null, done: (error?: Error | null) => void): void {
  const destroy = (): void => {
    Socket.prototype._destroy.call(this, error, done);
  };
  // A socket that may still be read from cannot wait.
  if (this.readableEnded || error?.syscall === 'read') void takeTurn('sockets').then(destroy);
  else destroy();
}

function explain(error: unknown, { host, port }: Address, flag: string): string {
  switch ((error as NodeJS.ErrnoException).code) {
    case 'EADDRINUSE':
      return `Port ${port} on ${host} is already in use. Stop what is using it, or choose another with ${flag}.`;
    case 'EACCES':
      return `This user may not listen on port ${port}. Choose one above 1023 with ${flag}.`;
    default:
      return `Cannot listen on ${host} (${messageOf(error)}). Check --host.`;
  }
}
