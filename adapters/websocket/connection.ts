import type { Duplex } from 'node:stream';
import type { WebSocket } from 'ws';
import { type Caller, type Core, isRefusal, type UserId } from '../../core/index.js';
import { type Buckets, type Guard, logFailure, refusalFor } from '../admission/index.js';
import type { AdapterContext } from '../contract/index.js';
import { type Answer, CommandQueue, type CommandSource, limitLinger, Outbox, type Router } from '../delivery/index.js';
import type { AuthClient } from './command.js';
import { ProtocolError, wireError } from './errors.js';
import { execute, isLarge, isWrite } from './execute.js';
import { eventFrame, replyFrame } from './frames.js';
import type { Handshake } from './handshake.js';
import { type CommandPacket, type GoodbyeReason, parsePacket } from './packets.js';
import { type Link, Roamer } from './roamer.js';

export const PROTOCOL = 'websocket';

const CLOSE_CODES: Partial<Record<GoodbyeReason, number>> = { protocol: 1008, spam: 1008, shutdown: 1001 };
const NO_CREDENTIALS: Handshake = {};

/** What all connections share. */
export interface Shared {
  readonly context: AdapterContext;
  readonly router: Router<Roamer>;
  /** How many `rate-limited` errors a connection may run into before it counts as ignoring them. */
  readonly strikes: Buckets<symbol>;
}

/** One client's WebSocket: its packets in, its replies out, and its phase. */
export class Connection implements AuthClient, CommandSource, Link {
  readonly outbox: Outbox;
  readonly openedAt = performance.now();
  unansweredPings = 0;
  roamer: Roamer | undefined;

  readonly #commands: CommandQueue;
  readonly #key = Symbol();
  #closing: Promise<void> | undefined;

  constructor(
    readonly webSocket: WebSocket,
    private readonly socket: Duplex,
    readonly address: string,
    public handshake: Handshake,
    private readonly shared: Shared,
  ) {
    const { limits } = shared.context;
    this.outbox = new Outbox(socket, shared.context, this);
    this.#commands = new CommandQueue(this, limits.queuedCommands);
  }

  get core(): Core {
    return this.shared.context.core;
  }

  get site(): AdapterContext['site'] {
    return this.shared.context.site;
  }

  get guard(): Guard {
    return this.shared.context.guard;
  }

  get userId(): UserId | undefined {
    return this.roamer?.caller.user;
  }

  /** Entering rooms is still part of signing in: after a restart, thousands do so at once. */
  get isSignedIn(): boolean {
    return this.roamer?.hasEntered === true;
  }

  /** ws writes close frames by itself, and no other frame may follow one. */
  get hasClosed(): boolean {
    return this.webSocket.readyState !== this.webSocket.OPEN;
  }

  receive(data: Buffer, isBinary: boolean): void {
    if (this.#closing) return;
    this.unansweredPings = 0;
    const packet = isBinary ? undefined : parsePacket(data.toString());
    this.#commands.add({
      pipelined: packet !== undefined && isWrite(packet),
      isLarge: packet !== undefined && isLarge(packet),
      bytes: data.length,
      run: () => (packet ? this.#run(packet, data.length) : Promise.resolve(() => void this.close('protocol'))),
    });
  }

  /** ws answers it, and cuts off a client that leaves those answers unread. */
  receivePing(): void {
    this.#countUnasked();
  }

  receivePong(): void {
    if (this.unansweredPings === 0) this.#countUnasked();
    this.unansweredPings = 0;
  }

  async signIn(caller: Caller): Promise<void> {
    const { router } = this.shared;
    const roamer = new Roamer(await this.core.sessions.open(caller, PROTOCOL, 'entered'), this, router);
    router.add(roamer);
    this.roamer = roamer;
    this.handshake = NO_CREDENTIALS;
    if (this.#closing) router.remove(roamer);
  }

  pause(): void {
    this.webSocket.pause();
  }

  resume(): void {
    this.webSocket.resume();
  }

  fail(error: unknown): void {
    logFailure(error, this.shared.context.log);
    this.#sayGoodbye('shutdown');
  }

  tooSlow(): void {
    this.shared.router.dropped++;
    this.#sayGoodbye('slow');
  }

  /** Answers the commands that are under way, says goodbye, and closes. `why` goes in the close frame. */
  close(reason: GoodbyeReason, why: string = reason): Promise<void> {
    return (this.#closing ??= this.#close(reason, why));
  }

  async #close(reason: GoodbyeReason, why: string): Promise<void> {
    limitLinger(this.socket);
    if (this.roamer) this.shared.router.remove(this.roamer);
    await this.#commands.stop();
    this.#sayGoodbye(reason, why);
  }

  /** Pings and pongs are no commands, so no error can ask for fewer. */
  #countUnasked(): void {
    if (this.shared.strikes.take(this.#key) > 0) this.webSocket.terminate();
  }

  /** At once: whatever is still under way goes unanswered. */
  #sayGoodbye(reason: GoodbyeReason, why: string = reason): void {
    this.outbox.end(eventFrame('goodbye', { reason }));
    this.webSocket.close(CLOSE_CODES[reason] ?? 1000, why);
    void this.close(reason);
  }

  async #run(packet: CommandPacket, bytes: number): Promise<Answer> {
    try {
      this.guard.countCommand(this.userId ?? this.#key, bytes);
      const data = await execute(this, packet);
      return () => {
        this.outbox.answer(...replyFrame(packet, { data }));
      };
    } catch (thrown) {
      const error =
        thrown instanceof ProtocolError
          ? { type: thrown.type, reason: thrown.message }
          : wireError(refusalFor(thrown, this.shared.context.log), packet);
      const goodbye = this.#goodbyeAfter(thrown);
      return () => {
        this.outbox.answer(...replyFrame(packet, { error }));
        if (goodbye) void this.close(goodbye);
      };
    }
  }

  #goodbyeAfter(error: unknown): GoodbyeReason | undefined {
    if (error instanceof ProtocolError && error.type === 'wrong-phase') return 'protocol';
    if (isRefusal(error, 'rate-limited') && this.shared.strikes.take(this.#key) > 0) return 'spam';
    if (this.roamer) return undefined;
    if (isRefusal(error, 'banned')) return 'ban';
    return isRefusal(error, 'signed-out') && this.handshake.bot ? 'revoked' : undefined;
  }
}
