import {
  announced,
  type Event,
  type EventAboutMessage,
  type RoomId,
  type SessionId,
  type UserId,
} from '../../core/index.js';
import type { Source } from '../contract/index.js';
import { Frame, type Listener, type Outbox, type Router } from '../delivery/index.js';
import { isNewsToAuthor } from '../lines/index.js';
import { eventRow, formatRow, type Version } from './format.js';

/** A connection for as long as one login lasts. */
export interface Login extends Listener {
  readonly connection: { readonly outbox: Outbox; readonly version: Version | undefined };
}

/** Turns the core's events into `_push` lines, each in the receiver's own version. */
export class Pushes {
  constructor(
    private readonly source: Source,
    private readonly router: Router<Login>,
  ) {}

  translate(event: Event): void {
    switch (event.type) {
      case 'message-sent':
      case 'message-edited':
        this.#message(event, this.router.inRoom(event.room));
        break;
      case 'message-deleted':
        if (!event.expired) this.#message(event, this.router.inRoom(event.room));
        break;
      case 'message-reacted':
        this.#reaction(event);
        break;
      case 'room-created':
        this.#invite(event, event.origin);
        break;
      case 'room-gained':
        if (event.added) for (const user of announced(event)) this.#join(event.room, user, event.origin);
        this.#invite(event);
        break;
      case 'room-lost':
      case 'room-deleted':
        this.#leave(event);
        break;
      case 'user-introduced':
        // Those adds were kept quiet, since nobody knew of them yet.
        for (const room of event.addedTo ?? []) this.#join(room, event.user);
        break;
      case 'listing-changed':
        this.#listing(event);
        break;
      case 'status-changed':
        if (event.counted) this.#online(event);
        break;
      default:
    }
  }

  #reaction(event: Event<'message-reacted'>): void {
    if (!isNewsToAuthor(this.source.core, event)) return;
    this.#message(
      event,
      [...this.router.inRoom(event.room)].filter(({ caller }) => caller.user === event.message.author),
    );
  }

  #message(event: EventAboutMessage, logins: Iterable<Login>): void {
    let withReply: Frame | undefined;
    let withoutReply: Frame | undefined;
    const encode = (version: Version): Frame => push(`message ${formatRow(this.source, eventRow(event), version)}`);
    for (const { caller, connection } of logins) {
      const { version, outbox } = connection;
      if (version === undefined || caller.session === event.origin) continue;
      outbox.push(version === 1 ? (withoutReply ??= encode(1)) : (withReply ??= encode(version)));
    }
  }

  #invite({ room, users, by }: Event<'room-created' | 'room-gained'>, except?: SessionId): void {
    const invitation = (inviter: UserId): Frame => push(`invite ${this.#place(room, inviter)}`);
    let shared: Frame | undefined;
    for (const login of this.router.ofUsers(users)) {
      const { user, session } = login.caller;
      if (session === except || !login.connection.version) continue;
      login.connection.outbox.push(by === undefined ? invitation(user) : (shared ??= invitation(by)));
    }
  }

  #join(room: RoomId, user: UserId, except?: SessionId): void {
    const others = [...this.router.inRoom(room)].filter(({ caller }) => caller.session !== except);
    send(others, `join ${this.#place(room, user)}`);
  }

  #leave(event: Event<'room-lost' | 'room-deleted'>): void {
    const { room, users, origin } = event;
    const [leavers, told] = [new Set(users), announced(event)];
    const remaining =
      told.length === 0 ? [] : this.#knowingLeave(room).filter(({ caller }) => !leavers.has(caller.user));
    for (const user of told) send(remaining, `leave ${this.#place(room, user)}`);
    for (const login of this.router.ofUsers(users).filter(knowsLeave)) {
      const { user, session } = login.caller;
      if (session !== origin) send([login], `leave ${this.#place(room, user)}`);
    }
  }

  #listing({ users, rooms, listed }: Event<'listing-changed'>): void {
    for (const room of rooms) {
      const listening = listed ? [...this.router.inRoom(room)] : this.#knowingLeave(room);
      for (const user of users) {
        const others = listening.filter(({ caller }) => caller.user !== user);
        send(others, `${listed ? 'join' : 'leave'} ${this.#place(room, user)}`);
      }
    }
  }

  #knowingLeave(room: RoomId): Login[] {
    return [...this.router.inRoom(room)].filter(knowsLeave);
  }

  #online({ user, sessions, rooms }: Event<'status-changed'>): void {
    const others = [...this.router.inAnyOf(rooms)].filter(({ caller }) => caller.user !== user);
    send(others, `online ${sessions} ${this.source.core.directory.user(user).handle}`);
  }

  #place(room: RoomId, user: UserId): string {
    const { directory } = this.source.core;
    return `${directory.room(room).handle} ${directory.user(user).handle}`;
  }
}

function knowsLeave({ connection }: Login): boolean {
  return (connection.version ?? 0) >= 3;
}

export function push(line: string): Frame {
  return new Frame(`_push ${line}\n`);
}

function send(logins: readonly Login[], line: string): void {
  let frame: Frame | undefined;
  for (const { connection } of logins) if (connection.version) connection.outbox.push((frame ??= push(line)));
}
