import type { Batch } from './batch.js';
import { hasExpired } from './credentials.js';
import type { Directory } from './directory.js';
import type { EventType } from './events.js';
import type { Seq } from './ids.js';
import { INVITATION_LIFETIME } from './invitations.js';
import type { Ledger } from './ledger.js';
import { expireMessage } from './messages.js';
import { paginate } from './pages.js';
import type { RecordKind, Records, Room, User } from './records.js';
import { deleteRoom } from './rooms.js';
import { DAY, type Micros } from './time.js';

const PURGE_AFTER = 7 * DAY;
/** Small enough that the messages which share a batch with one step hardly wait. */
const STEP = 100;
/** Events that say nothing that a client could not ask for afresh. */
const FLEETING: readonly EventType[] = [
  'arrived',
  'departed',
  'status-changed',
  'room-read',
  'session-ended',
  'guest-admitted',
  'records-changed',
];

/**
 * Expiry and purging, in small steps between other commands. Each step decides under the write lock, so several
 * gateways never do the same one twice.
 */
export class Upkeep {
  /** No message up to here is left to expire. */
  #expiredThrough: Seq = 0;

  constructor(private readonly ledger: Ledger) {}

  async run(): Promise<void> {
    const { retention } = this.ledger.limits;
    if (retention !== undefined) {
      await this.#expireMessages(retention);
      await this.#each('room', isLiveRoom, (batch, room) => expireRoom(batch, room, retention));
    }
    await this.#repeat(purgeMessages);
    await this.#each('room', isDueForPurge, purgeRoom);
    for (const type of FLEETING) {
      await this.#repeat(async (batch) => (await batch.stored()).purgeEvents(type, batch.now - PURGE_AFTER, STEP * 10));
    }
    await this.#each('user', isAbandoned, removeGuest);
    await this.#each('credential', hasExpired, (batch, credential) => {
      batch.drop('credential', credential);
    });
    await this.#each(
      'invitation',
      (_, { issuedAt }, now) => now - issuedAt > INVITATION_LIFETIME,
      (batch, invitation) => {
        batch.drop('invitation', invitation);
      },
    );
  }

  async #expireMessages(retention: Micros): Promise<void> {
    const step = async (batch: Batch): Promise<Seq | undefined> => {
      const store = await batch.stored();
      const found = await store.findMessages({
        deleted: false,
        after: this.#expiredThrough,
        from: 'oldest',
        limit: STEP,
      });
      const messages = await store.messages(paginate(found, batch.limits)[0] ?? []);
      const due = messages.filter(({ at }) => batch.now - at > retention);
      for (const message of due) expireMessage(batch, message);
      return due.at(-1)?.id;
    };
    for (let last; (last = await this.ledger.submit(step));) this.#expiredThrough = last;
  }

  /** Runs a step until it finds nothing to do. */
  async #repeat(step: (batch: Batch) => Promise<number>): Promise<void> {
    while ((await this.ledger.submit(step)) > 0);
  }

  /** Acts on each record that is due, and still is when its turn comes. */
  async #each<Kind extends RecordKind>(
    kind: Kind,
    isDue: (directory: Directory, record: Records[Kind], now: Micros) => boolean,
    act: (batch: Batch, record: Records[Kind]) => void | Promise<void>,
  ): Promise<void> {
    const { directory, clock } = this.ledger;
    const table = directory.tables[kind];
    const due = table.all().filter((record) => isDue(directory, record, clock.now()));
    const actOn = async (batch: Batch, old: Records[Kind]): Promise<void> => {
      const record = batch.directory.tables[kind].get(table.keyOf(old));
      if (record && isDue(batch.directory, record, batch.now)) await act(batch, record);
    };
    while (due.length > 0) {
      await Promise.all(due.splice(0, STEP).map((record) => this.ledger.submit((batch) => actOn(batch, record))));
    }
  }
}

function isLiveRoom(directory: Directory, room: Room): boolean {
  return !room.deleted && room.id !== directory.server.lobby;
}

async function expireRoom(batch: Batch, room: Room, retention: Micros): Promise<void> {
  const store = await batch.stored();
  const found = await store.findMessages({ room: room.id, from: 'newest', limit: 1 });
  const [newest] = await store.messages(found.map(({ seq }) => seq));
  const lastUsed = Math.max(room.createdAt, room.purged?.sentAt ?? 0, newest?.at ?? 0);
  if (batch.now - lastUsed <= retention) return;
  const held = await store.findMessages({ room: room.id, deleted: false, from: 'newest', limit: 1 });
  if (held.length === 0) deleteRoom(batch, room);
}

async function purgeMessages(batch: Batch): Promise<number> {
  const store = await batch.stored();
  const oldest = await store.oldestTombstones(STEP);
  const due = oldest.filter(({ deleted }) => deleted && batch.now - deleted.at > PURGE_AFTER);
  await store.purgeMessages(due.map(({ id }) => id));
  for (const { room: id, at, deleted } of due) {
    const room = batch.directory.room(id);
    batch.save('room', {
      ...room,
      purged: { through: deleted?.seq ?? 0, sentAt: Math.max(at, room.purged?.sentAt ?? 0) },
    });
  }
  return due.length;
}

function isDueForPurge(_: Directory, { deleted }: Room, now: Micros): boolean {
  return deleted !== undefined && now - deleted.at > PURGE_AFTER;
}

async function purgeRoom(batch: Batch, room: Room): Promise<void> {
  const { directory } = batch;
  const store = await batch.stored();
  // Its tombstones fell due a moment before it did; if some are left, the next run takes them first.
  if ((await store.findMessages({ room: room.id, from: 'newest', limit: 1 })).length > 0) return;
  await store.purgeRoom(room.id);
  for (const membership of [...directory.membershipsByRoom.get(room.id)]) batch.drop('membership', membership);
  batch.drop('room', room);
  const purgedThrough = Math.max(directory.server.purgedThrough, room.deleted?.seq ?? 0);
  batch.save('server', { ...directory.server, purgedThrough });
}

/** An anonymous guest who never wrote, and has stayed away. */
function isAbandoned(directory: Directory, { id, seenAt = Infinity }: User, now: Micros): boolean {
  return now - seenAt > PURGE_AFTER && directory.sessionsByUser.count(id) === 0;
}

function removeGuest(batch: Batch, user: User): void {
  const { directory } = batch;
  for (const credential of [...directory.credentialsByUser.get(user.id)]) batch.drop('credential', credential);
  for (const membership of [...directory.membershipsByUser.get(user.id)]) batch.drop('membership', membership);
  batch.drop('user', user);
  // They would have been introduced had they let anyone in, so nobody else can be in a room of theirs.
  for (const room of [...directory.roomsByHost.get(user.id)]) deleteRoom(batch, room);
}
