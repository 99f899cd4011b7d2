import {
  type EndReason,
  type Entry,
  type Room,
  ROOM_LOG_EVENTS,
  type RoomId,
  type RoomLogEvent,
  type Seq,
  type SessionCaller,
} from '../../core/index.js';
import type { Source } from '../contract/index.js';
import { catchUp, type Listener, type Outbox, type Router } from '../delivery/index.js';
import { ProtocolError } from './errors.js';
import { eventFrame } from './frames.js';
import { type GoodbyeReason } from './packets.js';
import { hiddenFrom, roomEventFrame } from './render.js';

const GOODBYES: Record<EndReason, GoodbyeReason> = {
  login: 'login',
  logout: 'logout',
  password: 'logout',
  revoked: 'revoked',
  ban: 'ban',
  lapsed: 'shutdown',
};

/** The events that a client gets only if it asks, since an older one could not parse them. */
const EXTRAS = ['reaction', 'typing'] as const;

export type Extra = (typeof EXTRAS)[number];

/** An entered room. It has `replayingFrom` until the client has caught up with it. */
interface Stay {
  replayingFrom?: Seq;
  extras: readonly Extra[];
}

/** What a roamer may ask of its connection. */
export interface Link extends Source {
  readonly outbox: Outbox;
  close(reason: GoodbyeReason): Promise<void>;
  fail(error: unknown): void;
}

/** A connection in its roam phase: who it is, and which rooms it has entered. */
export class Roamer implements Listener {
  readonly outbox: Outbox;
  readonly #stays = new Map<RoomId, Stay>();
  /** Rooms catch up one at a time, so that only one page at once is waiting for the client. */
  #lastCatchUp: Promise<void> | undefined;

  constructor(
    readonly caller: SessionCaller,
    private readonly link: Link,
    private readonly router: Router<Roamer>,
  ) {
    this.outbox = link.outbox;
  }

  get hasEntered(): boolean {
    return this.#stays.size > 0;
  }

  entered(handle: string): Room {
    const room = this.link.core.directory.findRoom(handle);
    if (!room || !this.#stays.has(room.id)) throw new ProtocolError('not-present', 'Enter the room first');
    return room;
  }

  wants(room: RoomId, extra: Extra): boolean {
    return this.#stays.get(room)?.extras.includes(extra) === true;
  }

  /** The types of event that the room's log has for this client. */
  logOf(room: RoomId): readonly RoomLogEvent['type'][] {
    return this.wants(room, 'reaction') ? [...ROOM_LOG_EVENTS, 'message-reacted'] : ROOM_LOG_EVENTS;
  }

  /** With `after`, the room's events since then come first. `cursor` is where the events that will come begin. */
  async enter(handle: string, entry: Entry, asked: readonly string[] = []): Promise<{ room: Room; cursor: Seq }> {
    const { core } = this.link;
    const { id } = await core.sessions.enter(this.caller, handle, entry);
    // Asked again, since the same batch may have taken the room away.
    const room = core.rooms.get(this.caller, id);

    const [stay, extras] = [this.#stays.get(id), EXTRAS.filter((extra) => asked.includes(extra))];
    if (entry.after !== undefined) this.#resume(id, entry.after, extras);
    else if (stay) stay.extras = extras;
    else {
      this.#stays.set(id, { extras });
      this.router.join(this, id);
    }
    return { room, cursor: this.#stays.get(id)?.replayingFrom ?? core.head };
  }

  async exit(handle: string): Promise<void> {
    const { core } = this.link;
    const room = core.directory.findRoom(handle);
    if (!room || !this.#stays.has(room.id)) return;
    await core.sessions.exit(this.caller, room.id);
    this.#stays.delete(room.id);
    this.router.leave(this, room.id);
  }

  /** The `removed` event for a room that the user has lost, if it was entered. */
  lose(room: Room, reason: string): Buffer | undefined {
    return this.#stays.delete(room.id) ? eventFrame('removed', { room: room.handle, reason }) : undefined;
  }

  sessionEnded(reason: EndReason): void {
    void this.link.close(GOODBYES[reason]);
  }

  #resume(room: RoomId, after: Seq, extras: readonly Extra[]): void {
    const stay: Stay = { replayingFrom: after, extras };
    const replay = this.link.core.replayRoom(this.caller, room, after, () => this.logOf(room));
    const isWanted = (): boolean => this.#stays.get(room) === stay;
    this.#stays.set(room, stay);
    this.router.leave(this, room);

    const run = (): Promise<void> =>
      catchUp({
        outbox: this.outbox,
        replay,
        isWanted,
        encode: (events) =>
          Buffer.concat(
            events
              .filter((event) => hiddenFrom(event) !== this.caller.user)
              .map((event) => roomEventFrame(this.link, event)),
          ),
        goLive: () => {
          stay.replayingFrom = undefined;
          this.router.join(this, room);
        },
      });
    this.#lastCatchUp = (this.#lastCatchUp ?? Promise.resolve()).then(run).catch((error: unknown) => {
      if (isWanted()) this.link.fail(error);
    });
  }
}
