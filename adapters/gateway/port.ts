import { once } from 'node:events';
import type { AddressInfo, Server, Socket } from 'node:net';
import type { Logger } from 'pino';
import { messageOf } from '../../store/index.js';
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
  const reachable = { '0.0.0.0': '127.0.0.1', '::': '::1' }[host] ?? host;
  return `${reachable.includes(':') ? `[${reachable}]` : reachable}:${port}`;
}

/** A socket's error is followed by its close, which is where it is dealt with; unheard, it would end the process. */
export function ignoreError(): void {
  // Nothing to do.
}

/** A listening server, and the sockets that it has accepted. */
export class Port {
  readonly #sockets = new Set<Socket>();

  constructor(
    readonly server: Server,
    private readonly log: Logger,
  ) {
    const sockets = this.#sockets;
    function forget(this: Socket): void {
      sockets.delete(this);
    }
    server.prependListener('connection', (socket: Socket) => {
      sockets.add(socket.on('error', ignoreError).on('close', forget));
    });
  }

  /** `flag` is the one with which to choose another port. */
  async listen({ host, port }: Address, flag: string): Promise<Address> {
    try {
      await once(this.server.listen({ host, port, backlog: BACKLOG }), 'listening');
    } catch (cause) {
      throw new OperatorError(explain(cause, { host, port }, flag), { cause });
    }
    this.server.on('error', (error) => {
      this.log.error({ err: error }, 'Could not accept a connection');
    });
    return { host, port: (this.server.address() as AddressInfo).port };
  }

  /** Takes no more connections. Resolves when the last has closed. */
  close(): Promise<void> {
    return new Promise((resolve) => {
      this.server.close(() => {
        resolve();
      });
    });
  }

  cutOff(): void {
    for (const socket of this.#sockets) socket.destroy();
  }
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
