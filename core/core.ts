import type { Observable } from 'rxjs';
import { changeAccess } from './access/access-changes.js';
import { sharedRooms } from './access/access.js';
import { Audiences } from './access/audiences.js';
import { checkUserPosition, type Position } from './catch-up/positions.js';
import { RoomReplay } from './catch-up/room-replay.js';
import { Snapshot, type SnapshotSize } from './catch-up/snapshot.js';
import { type StaleList, staleListsOf } from './catch-up/stale-lists.js';
import { Tail } from './catch-up/tail.js';
import { UserReplay, type UserReplayOptions } from './catch-up/user-replay.js';
import { Files } from './files/files.js';
import { Uploads } from './files/uploads.js';
import { AppPasswords } from './identity/app-passwords.js';
import { Devices } from './identity/devices.js';
import { SingleSignOn } from './identity/single-sign-on.js';
import { Tickets } from './identity/tickets.js';
import { Keys } from './keys.js';
import { Ledger, type LedgerOptions } from './ledger/ledger.js';
import { History } from './messages/history.js';
import { Messages } from './messages/messages.js';
import { Pins } from './messages/pins.js';
import { Posts } from './messages/posts.js';
import { Reactions } from './messages/reactions.js';
import { Reading } from './messages/reading.js';
import { Searches } from './messages/searches.js';
import { Typing } from './messages/typing.js';
import type { Caller } from './model/caller.js';
import type { Directory } from './model/directory.js';
import type { Event, EventType, RoomLogEvent } from './model/events.js';
import type { Inspector } from './model/file.js';
import type { RoomId, Seq } from './model/ids.js';
import type { CoreLimits } from './model/limits.js';
import type { GuestPolicy } from './model/records.js';
import type { Refusal } from './model/refusal.js';
import type { PasswordHasher } from './model/secrets.js';
import type { Micros } from './model/time.js';
import { Notifications } from './notifications/notifications.js';
import { Subscriptions } from './notifications/subscriptions.js';
import { Accounts } from './people/accounts.js';
import { Blocks } from './people/blocks.js';
import { Credentials } from './people/credentials.js';
import { Erasures } from './people/erasures.js';
import { Hooks } from './people/hooks.js';
import { Invitations } from './people/invitations.js';
import { Moderation } from './people/moderation.js';
import { Nicknames } from './people/nicknames.js';
import { Pictures } from './people/pictures.js';
import { Roster } from './people/roster.js';
import { Sessions } from './people/sessions.js';
import { Memberships } from './rooms/memberships.js';
import { Preferences } from './rooms/preferences.js';
import { createRoom, Rooms } from './rooms/rooms.js';
import { Upkeep } from './upkeep.js';

export interface CoreOptions extends LedgerOptions {
  readonly passwords: PasswordHasher;
  readonly inspect: Inspector;
}

/** The chat server without any way to reach it. Commands go in by topic, and committed events come out. */
export class Core {
  readonly accounts: Accounts;
  readonly credentials: Credentials;
  readonly appPasswords: AppPasswords;
  readonly devices: Devices;
  readonly singleSignOn: SingleSignOn;
  readonly tickets: Tickets;
  readonly erasures: Erasures;
  readonly blocks: Blocks;
  readonly hooks: Hooks;
  readonly invitations: Invitations;
  readonly moderation: Moderation;
  readonly sessions: Sessions;
  readonly nicknames: Nicknames;
  readonly roster: Roster;
  readonly rooms: Rooms;
  readonly memberships: Memberships;
  readonly preferences: Preferences;
  readonly messages: Messages;
  readonly posts: Posts;
  readonly pins: Pins;
  readonly reading: Reading;
  readonly history: History;
  readonly searches: Searches;
  readonly reactions: Reactions;
  readonly typing: Typing;
  readonly files: Files;
  readonly pictures: Pictures;
  readonly subscriptions: Subscriptions;
  readonly notifications: Notifications;
  readonly keys: Keys;
  readonly upkeep: Upkeep;
  /** Every committed batch, in order. A subscriber may submit commands, which go into a later batch. */
  readonly committed$: Observable<readonly Event[]>;
  /** The lists that each of those batches has changed. */
  readonly staleLists$: Observable<StaleList[]>;
  readonly limits: CoreLimits;

  /** A new store gets its lobby. The store stays the caller's to close. */
  static async open(options: CoreOptions): Promise<Core> {
    const ledger = await Ledger.open(options);
    if (ledger.head === 0) {
      await ledger.submit((batch) => {
        if (batch.next.seq > 1) return;
        const lobby = createRoom(batch, { name: 'lobby', access: 'open' });
        batch.save('server', { ...batch.directory.server, lobby: lobby.id });
      });
    }
    return new Core(ledger, await Tail.of(ledger), options);
  }

  private constructor(
    private readonly ledger: Ledger,
    private readonly tail: Tail,
    { passwords, inspect }: CoreOptions,
  ) {
    this.accounts = new Accounts(ledger, passwords);
    this.credentials = new Credentials(ledger, passwords);
    this.appPasswords = new AppPasswords(ledger);
    this.devices = new Devices(ledger);
    this.singleSignOn = new SingleSignOn(ledger);
    this.tickets = new Tickets(ledger);
    this.erasures = new Erasures(ledger);
    this.blocks = new Blocks(ledger);
    this.hooks = new Hooks(ledger);
    this.invitations = new Invitations(ledger, this.accounts);
    this.moderation = new Moderation(ledger, passwords);
    this.sessions = new Sessions(ledger);
    this.nicknames = new Nicknames(ledger);
    this.roster = new Roster(ledger);
    this.rooms = new Rooms(ledger, passwords);
    this.memberships = new Memberships(ledger, passwords);
    this.preferences = new Preferences(ledger);
    this.messages = new Messages(ledger);
    this.posts = new Posts(ledger, this.messages);
    this.pins = new Pins(ledger);
    this.reading = new Reading(ledger);
    this.history = new History(ledger);
    this.searches = new Searches(ledger);
    this.reactions = new Reactions(ledger, this.history);
    this.typing = new Typing(ledger);
    const uploads = new Uploads(ledger, this.sessions.gateway, inspect);
    this.files = new Files(ledger, uploads);
    this.pictures = new Pictures(ledger, uploads);
    this.subscriptions = new Subscriptions(ledger);
    this.notifications = new Notifications(ledger, this.sessions.gateway);
    this.keys = new Keys(ledger);
    this.upkeep = new Upkeep(ledger, uploads, this.erasures);
    this.committed$ = ledger.committed$;
    this.staleLists$ = staleListsOf(ledger);
    this.limits = ledger.limits;
  }

  /** The last event published. */
  get head(): Seq {
    return this.ledger.head;
  }

  get now(): Micros {
    return this.ledger.clock.now();
  }

  /** For putting names to the ids in events and results. It checks nobody's access. */
  get directory(): Pick<Directory, 'user' | 'room' | 'findUser' | 'findRoom' | 'membership' | 'server'> {
    return this.ledger.directory;
  }

  /** Catches up with other processes. Called before a read, it lets a client see its own writes through them. */
  sync(): Promise<void> {
    return this.ledger.sync();
  }

  /** For a batch as it is published. */
  audiences(batch: readonly Event[]): Audiences {
    return new Audiences(this.ledger.directory, batch);
  }

  snapshot(caller: Caller, size: SnapshotSize): Promise<Snapshot> {
    return Snapshot.take(this.ledger, caller, size);
  }

  /** Refuses a position that `replayFor` would. */
  checkPosition(caller: Caller, { seq, baseline = 0 }: Position, types: readonly EventType[]): void {
    checkUserPosition(this.ledger, caller, Math.max(seq, baseline), types);
  }

  replayFor(caller: Caller, position: Position, options: UserReplayOptions): UserReplay {
    return new UserReplay(this.ledger, this.tail, caller, position, options);
  }

  replayRoom(caller: Caller, room: RoomId, position: Seq, types: () => readonly RoomLogEvent['type'][]): RoomReplay {
    return new RoomReplay(this.ledger, caller, room, position, types);
  }

  /** The policy is stored, so that every process on the database follows the same one. */
  setGuestPolicy(guests: GuestPolicy): Promise<void> {
    return this.ledger.submit((batch) => {
      const { directory } = batch;
      if (directory.server.guests === guests) return;
      const affected = {
        users: [...directory.usersByRole.get('guest')],
        rooms: sharedRooms(directory).filter(({ access }) => access === 'members'),
      };
      changeAccess(batch, affected, {}, () => batch.save('server', { ...directory.server, guests }));
    });
  }

  /** After a restore: moves the sequence past every number that the lost events can have had. */
  skipLostEvents(): Promise<void> {
    return this.ledger.submit((batch) => {
      const { server } = batch.directory;
      const last = batch.next.seq - 1;
      batch.skipTo(batch.now);
      batch.save('server', { ...server, skipped: [...server.skipped, [last, batch.next.seq]] });
    });
  }

  /** For when the store has stopped answering: commands that are still queued are refused, and not left to wait. */
  refuseWaiting(refusal: Refusal): void {
    this.ledger.refuseWaiting(refusal);
  }

  /** Commits what is queued, and refuses every later command. */
  close(): Promise<void> {
    return this.ledger.close();
  }
}
