import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import type { Connection, ServerChannel, Session } from 'ssh2';
import { takeTurn } from '../../../core/index.js';
import { limitLinger } from '../../delivery/index.js';
import { ChannelStream } from './channel.js';

const MAX_CHANNELS = 10;
/** New channels, new keys and refusals that one connection may ask for within the time for a handshake. */
const MAX_REQUESTS = 100;
/** The library leaks a little for each channel that is closed unused. */
const MAX_CHANNELS_EVER = 1000;
/** Twice the window that a channel grants. */
const MAX_BACKLOG_BYTES = 4 * 1024 * 1024;
const NEVER_GRANTED = ['exec', 'pty', 'x11', 'auth-agent', 'env', 'signal'];

export type Serve = (stream: Duplex, address: string) => void;

/** One client's socket, and its channels. */
export class Visit {
  readonly #streams = new Set<ChannelStream>();
  readonly #timer: NodeJS.Timeout;
  #client: Connection | undefined;
  #sessions = { open: 0, ever: 0 };
  #requests = 0;
  #isEnding = false;

  constructor(
    private readonly socket: Socket,
    handshakeMs: number,
    private readonly unsentBytes: number,
    private readonly serve: Serve,
  ) {
    this.#timer = setInterval(() => {
      this.#requests = 0;
      if (this.#streams.size === 0) socket.destroy();
    }, handshakeMs);
    socket.on('end', () => socket.end()).on('finish', limitLinger.bind(undefined, socket));
    socket.on('close', () => {
      clearInterval(this.#timer);
      for (const stream of this.#streams) stream.destroy();
    });
  }

  greet(client: Connection): void {
    this.#client = client;
    this.socket.on('data', this.#watch.bind(this));
    client
      .setMaxListeners(2 * MAX_CHANNELS)
      .on('error', () => this.socket.destroy())
      .on('authentication', (attempt) => {
        attempt.accept();
      })
      .on('rekey', this.#count.bind(this))
      .on('request', this.#refuse)
      .on('tcpip', this.#refuse)
      .on('openssh.streamlocal', this.#refuse)
      .on('session', (accept, reject) => {
        const { open, ever } = this.#sessions;
        if (this.#isEnding || open >= MAX_CHANNELS || ever >= MAX_CHANNELS_EVER) this.#refuse(accept, reject);
        else this.#open(accept(), client);
      });
  }

  /** As soon as its channels have closed. */
  end(): void {
    this.#isEnding = true;
    if (this.#streams.size > 0) return;
    this.#client?.end();
    this.socket.end();
  }

  #open(session: Session, client: Connection): void {
    this.#count();
    this.#sessions.open++;
    this.#sessions.ever++;
    session.once('close', () => this.#sessions.open--);
    let isStarted = false;
    const start = (accept: () => ServerChannel | undefined, reject: unknown): void => {
      const channel = isStarted ? undefined : accept();
      isStarted = true;
      if (channel) this.#speak(new ChannelStream(channel, this.socket, client));
      else this.#refuse(accept, reject);
    };
    session.on('shell', start).on('subsystem', start);
    for (const request of NEVER_GRANTED) session.on(request, this.#refuse);
  }

  #speak(stream: ChannelStream): void {
    this.#streams.add(stream);
    stream.on('close', () => {
      this.#streams.delete(stream);
      if (!this.socket.destroyed) this.#timer.refresh();
      if (this.#isEnding) this.end();
    });
    this.serve(stream, this.socket.remoteAddress ?? '');
  }

  /** There is no `reject` for a request that wants no answer. */
  readonly #refuse = (_: unknown, reject: unknown): void => {
    if (typeof reject === 'function') (reject as () => void)();
    this.#count();
  };

  #count(): void {
    if (++this.#requests > MAX_REQUESTS) this.socket.destroy();
  }

  /** The library holds a client neither to its window nor to reading its answers. */
  #watch(): void {
    const { socket } = this;
    const isOver = [...this.#streams].some(({ backlog }) => backlog > MAX_BACKLOG_BYTES);
    if (isOver || socket.writableLength > MAX_CHANNELS * this.unsentBytes) socket.destroy();
    socket.pause();
    void takeTurn('commands').then(() => socket.resume());
  }
}
