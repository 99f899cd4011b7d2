import { Socket } from 'node:net';
import pg from 'pg';
import { messageOf } from '../failures.js';
import { types } from './connection.js';
import type { Target } from './url.js';

export const CONNECT_WAIT_MS = 3000;
const NOT_BY_THIS_WAY = '28000';
const BOUND = 'SCRAM-SHA-256-PLUS';

/** A broken connection fails its next query, which is where it is dealt with; unheard, it would end the process. */
const ignore = (): void => undefined;

/** Makes every connection to one database, and can cut them all off. */
export class Dialer {
  #isCutOff = false;
  readonly #sockets = new Set<Socket>();

  constructor(private readonly target: Target) {}

  get isCutOff(): boolean {
    return this.#isCutOff;
  }

  /** Tries each way in turn, every time, so that one connection without TLS says nothing about the next. */
  async connect(config: pg.ClientConfig = {}): Promise<pg.Client> {
    const failures: unknown[] = [];
    for (const way of this.target.ways) {
      const client = this.#client(config, way);
      const reach = { isReached: false };
      client.connection.once('connect', () => (reach.isReached = true));
      try {
        await client.connect();
        return client;
      } catch (error) {
        failures.push(error);
        client.connection.stream.destroy();
        if (!reach.isReached || !mayWorkAnotherWay(error)) break;
      }
    }
    throw failures.find((error) => !isRefusalOfWay(error)) ?? failures.find((error) => !lacksTls(error)) ?? failures[0];
  }

  cutOff(): void {
    this.#isCutOff = true;
    for (const socket of this.#sockets) socket.destroy(new Error('The database did not answer before the stop'));
  }

  #client(config: pg.ClientConfig, way: Target['ways'][number]): pg.Client {
    const { connectionString, channelBinding } = this.target;
    const client = new pg.Client({
      ...config,
      ...{ connectionString, types, application_name: 'trivium', keepAlive: true },
      ...{ connectionTimeoutMillis: CONNECT_WAIT_MS, enableChannelBinding: channelBinding !== 'disable' },
      ssl: way && { ...way },
      stream: () => this.#socket(),
    });
    if (channelBinding === 'require') requireBinding(client.connection);
    return client.on('error', ignore);
  }

  #socket(): Socket {
    const socket = new Socket().on('close', () => this.#sockets.delete(socket));
    this.#sockets.add(socket);
    if (this.#isCutOff) process.nextTick(this.cutOff.bind(this));
    return socket;
  }
}

export function lacksTls(error: unknown): boolean {
  return error instanceof Error && error.message.includes('does not support SSL');
}

/** A failed handshake or sign-in may. A server that is starting, or silent, says nothing against TLS. */
function mayWorkAnotherWay(error: unknown): boolean {
  return error instanceof pg.DatabaseError
    ? error.code?.startsWith('28') === true
    : messageOf(error) !== 'timeout expired';
}

function isRefusalOfWay(error: unknown): boolean {
  const { code = '' } = error as { code?: string };
  return lacksTls(error) || code === NOT_BY_THIS_WAY;
}

/** The driver binds where it can, and otherwise goes on without. This hangs up first, before any password is sent. */
function requireBinding(connection: pg.Connection): void {
  let isProven = false;
  const refuse = (): void => {
    connection.removeAllListeners('readyForQuery').stream.destroy();
    connection.emit('error', new Error('channel_binding=require, but the server does not sign in by SCRAM over TLS'));
  };
  connection
    .on('authenticationCleartextPassword', refuse)
    .on('authenticationMD5Password', refuse)
    .on('authenticationSASL', ({ mechanisms }: { mechanisms: string[] }) => {
      if (!mechanisms.includes(BOUND)) refuse();
    })
    .on('authenticationSASLFinal', () => (isProven = true))
    .on('authenticationOk', () => {
      if (!isProven) refuse();
    });
}
