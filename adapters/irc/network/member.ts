import { type EndReason, type Micros, type RoomId, SECOND, type Seq, type SessionCaller } from '../../../core/index.js';
import type { Listener, Outbox } from '../../delivery/index.js';
import type { Capabilities } from '../wire/capabilities.js';

export const PROTOCOL = 'irc';

const SHORT_VISIT = 600 * SECOND;

/** What the network needs of a connection. */
export interface Link {
  readonly outbox: Outbox;
  readonly nick: string;
  readonly capabilities: Capabilities;
  /** How far its client is known to have received the log. */
  readonly receivedThrough: Seq;
  close(why?: string): Promise<void>;
}

const WHY: Record<EndReason, string> = {
  login: 'You have signed in as someone else',
  logout: 'You have signed out',
  password: 'Your password has changed',
  revoked: 'This sign-in has been ended',
  ban: 'You are banned',
  lapsed: 'The server lost track of this connection; connect again',
};

/** A connection that has registered. */
export class Member implements Listener {
  /** The rooms whose channels its client has been told that it is in. */
  readonly joined = new Set<RoomId>();
  /** When the last line of its welcome was written. */
  welcomedAt: Micros = Infinity;
  /** Where the last page of each room's history was cut: the last message, in the direction of reading. */
  pageEnds: Map<RoomId, { readonly id: Seq; readonly at: Micros; readonly isForward: boolean }> | undefined;
  /** What it gave with the command that is under way, for the others. The core keeps no reasons. */
  reason: string | undefined;
  /** How much of what it missed it has been shown. */
  caughtUp: Map<RoomId, Seq> | undefined;
  /** The rooms in which it has missed something, and not asked for that yet. Until they are known, any. */
  behindIn: Set<RoomId> | undefined;
  /** In those rooms, the read marker that its writing has moved. What it missed is still there to ask for. */
  markerBeforeWriting: Map<RoomId, Seq> | undefined;
  /** Its commands whose own event is their answer. Each gives what to send in the place of that event's lines. */
  awaited: Map<string, (lines: readonly string[]) => readonly string[]> | undefined;

  /** `away` is the stretch of the log since its user was last here. */
  constructor(
    readonly caller: SessionCaller,
    readonly link: Link,
    readonly away: { readonly after: Seq; readonly through: Seq; readonly until: Micros },
  ) {}

  /** Where its user's next connection goes on from. A short visit that left what it missed unread does not count. */
  leavesOff(now: Micros): Seq {
    const isUnread = this.behindIn?.size !== 0 && now - this.away.until < SHORT_VISIT;
    return isUnread ? 0 : this.link.receivedThrough;
  }

  sessionEnded(reason: EndReason): void {
    void this.link.close(WHY[reason]);
  }
}
