import { Socket } from 'node:net';
import pg from 'pg';
import { types } from './connection.js';
import type { Target } from './url.js';

export const CONNECT_WAIT_MS = 3000;
const NOT_BY_THIS_WAY = '28000';
const BOUND = 'SCRAM-SHA-256-PLUS';

/** A broken connection fails its next query, which is where it is dealt with; unheard, it would end the process. */
const ignore = (): void => undefined;

/** Makes every connection to one database, and can cut them all off. */
export class Dialer {
  #way = 0;
  #isCutOff = false;
  readonly #sockets = new Set<Socket>();

  constructor(private readonly target: Target) {}

  get isCutOff(): boolean {
    return this.#isCutOff;
  }

  /** Tries each way in turn. A pool does not, but once a way has been refused, its next try takes the other. */
  async connect(config: pg.ClientConfig = {}): Promise<pg.Client> {
    let failure: unknown;
    for (let tries = this.target.ways.length; tries > 0; tries--) {
      const [way, client] = [this.#way, this.#client(config)];
      try {
        await client.connect();
        return client;
      } catch (error) {
        if (failure === undefined || lacksTls(failure) || !isRefusalOfWay(error)) failure = error;
        void client.end();
        if (this.#way === way) break;
      }
    }
    throw failure;
  }

  pool(config: pg.PoolConfig): pg.Pool {
    const make = (): pg.Client => this.#client(config);
    // The pool calls this with `new`, which gives what a function returns.
    function Client(): pg.Client {
      return make();
    }
    const options = {
      ...config,
      connectionTimeoutMillis: CONNECT_WAIT_MS,
      Client: Client as unknown as typeof pg.Client,
    };
    return new pg.Pool(options).on('error', ignore);
  }

  cutOff(): void {
    this.#isCutOff = true;
    for (const socket of this.#sockets) socket.destroy(new Error('The database did not answer before the stop'));
  }

  #client(config: pg.ClientConfig): pg.Client {
    const { connectionString, ways, channelBinding } = this.target;
    const way = this.#way;
    const client = new pg.Client({
      ...config,
      ...{ connectionString, types, application_name: 'trivium', keepAlive: true },
      ...{ connectionTimeoutMillis: CONNECT_WAIT_MS, enableChannelBinding: channelBinding !== 'disable' },
      ssl: ways[way] && { ...ways[way] },
      stream: () => this.#socket(),
    });
    const noteRefusal = (error: unknown): void => {
      if (isRefusalOfWay(error)) this.#way = (way + 1) % ways.length;
    };
    client.connection.on('error', noteRefusal).on('errorMessage', noteRefusal);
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

function isRefusalOfWay(error: unknown): boolean {
  const { code = '' } = error as { code?: string };
  return lacksTls(error) || code === NOT_BY_THIS_WAY || /^ERR_SSL_|^EPROTO$/.test(code);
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
