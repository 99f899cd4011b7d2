import type { Duplex } from 'node:stream';
import type { Seq, UserId } from '../../core/index.js';
import type { Answer, Task } from '../delivery/index.js';
import { type Line, LineConnection, oneLine } from '../lines/index.js';
import type { Applicant, Client, Draft } from './commands/command.js';
import { execute, isLarge, isWrite } from './execute.js';
import { type Member, PROTOCOL } from './network/member.js';
import type { Network } from './network/network.js';
import { joined, SERVER } from './wire/format.js';
import { MAX_BODY_BYTES, MAX_LINE_BYTES, parse, type Request } from './wire/parse.js';
import { cut } from './wire/split.js';

export interface Patience {
  readonly signInMs: number;
  /** How long a client may be silent before it is pinged. It has twice as long to answer. */
  readonly pingMs: number;
}

export function errorLine(why: string): string {
  return joined([cut(`ERROR :${oneLine(why)}`, MAX_BODY_BYTES)]);
}

/** One client: what it has asked for, and whether it has registered. */
export class Connection extends LineConnection implements Client {
  capabilities = 0;
  applicant: Applicant | undefined = {};
  member: Member | undefined;
  draft: Draft | undefined;
  /** Or until it has registered, when it connected. */
  #heardAt = performance.now();
  #isPinged = false;
  /** A line is lost without a sign if the network is, so only what came before the client last spoke counts as received. */
  receivedThrough: Seq = 0;

  constructor(
    stream: Duplex,
    address: string,
    readonly network: Network,
    private readonly patience: Patience,
  ) {
    super(stream, address, network.context, MAX_LINE_BYTES);
  }

  get nick(): string {
    const { core, names } = this.network;
    return this.member ? names.nickOf(core.directory.user(this.member.caller.user)) : (this.applicant?.nick ?? '*');
  }

  get userId(): UserId | undefined {
    return this.member?.caller.user;
  }

  look(now: number): void {
    const { pingMs, signInMs } = this.patience;
    const silence = now - this.#heardAt;
    if (!this.member) {
      if (silence >= signInMs) void this.close(`Over the limit of ${signInMs / 1000} seconds to register`);
    } else if (silence >= 3 * pingMs) {
      void this.close('Ping timeout');
    } else if (silence >= pingMs && !this.#isPinged) {
      this.#isPinged = true;
      this.outbox.answer(joined([`PING :${SERVER}`]));
    }
  }

  protected countDropped(): void {
    this.receivedThrough = 0;
    this.network.router.dropped++;
  }

  protected farewell(why: string | undefined): string {
    return errorLine(why ?? 'Closing link');
  }

  protected signOut(): void {
    const {
      member,
      network: { core, router, presence },
    } = this;
    if (!member) return;
    const { user } = member.caller;
    presence.monitors.remove(member);
    router.remove(member);
    const seq = member.leavesOff(core.now);
    if (seq > core.reading.leftOff(user, PROTOCOL) && core.directory.user(user).kind !== 'anonymous')
      void core.reading.leaveOff({ user, via: PROTOCOL, seq });
  }

  protected taskFor(line: Line, isUnfinished: boolean): Task | undefined {
    this.#hear();
    const request = isUnfinished ? undefined : parse(line);
    return (
      request && {
        pipelined: isWrite(request),
        isLarge: isLarge(request),
        bytes: line.bytes.length,
        run: () => this.#run(request),
      }
    );
  }

  #hear(): void {
    if (!this.member) return;
    [this.#heardAt, this.#isPinged, this.receivedThrough] = [performance.now(), false, this.network.core.head];
  }

  async #run(request: Request): Promise<Answer> {
    const lines = await execute(this, request);
    return () => {
      const text = joined(lines());
      if (text !== '') this.outbox.answer(text);
    };
  }
}
