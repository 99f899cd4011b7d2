import { changeAccess } from '../access/access-changes.js';
import { isTrusted, managed } from '../access/access.js';
import { introduce } from '../access/announcements.js';
import { refuseIfBlocked } from '../access/writing.js';
import type { Ledger } from '../ledger/ledger.js';
import { type Authority, callerOf } from '../model/caller.js';
import { type Directory, wayInto } from '../model/directory.js';
import type { RoomChange } from '../model/events.js';
import type { RoomRef, UserId } from '../model/ids.js';
import type { Verbatim } from '../model/message.js';
import { checkName, refuseTwins } from '../model/names.js';
import { type Access, directPeople, type Room, type User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import { checkNewPassword, type PasswordHasher } from '../model/secrets.js';
import { boundedText, boundedVerbatim } from '../model/text.js';
import type { Micros } from '../model/time.js';
import { passOnHost, readmitAdmins } from './hosts.js';
import { keepInside, releaseKept, withLock } from './locks.js';
import { forgetJoining, keepIn, Writers } from './optional-rooms.js';

const MAX_TOPIC_BYTES = 1024;

/** What is absent stays as it is. `null` takes a title or a password away. */
export interface RoomSettings {
  readonly access?: Access;
  /** Whoever a narrower `access` would put out of the room stays, as if they had been added. */
  readonly keepsPeople?: boolean;
  readonly optional?: boolean;
  readonly archived?: boolean;
  readonly title?: string | null;
  readonly topic?: string;
  /** The `topic` as it was sent. */
  readonly verbatimTopic?: Verbatim;
  readonly password?: string | null;
  /** Setting the `password` also shuts out newcomers who lack it, and taking it away gives back the earlier access. */
  readonly locks?: boolean;
}

export async function configure(
  ledger: Ledger,
  passwords: PasswordHasher,
  authority: Authority,
  ref: RoomRef,
  settings: RoomSettings,
): Promise<Room> {
  const { id, optional: wasOptional } = permitted(ledger.directory, authority, ref, settings);
  const changes = await checked(settings, passwords);
  const writers = new Writers(id);
  if (settings.optional && !wasOptional) await writers.readInTurns(ledger);

  return ledger.submit(async (batch) => {
    const old = permitted(batch.directory, authority, id, settings);
    const caller = callerOf(authority);
    const topicSet = topicSetBy(caller?.user, batch.now, old, settings) ?? old.topicSet;
    const room = withAccess({ ...old, ...changes, topicSet }, settings);
    if (changes.title !== undefined && changes.title !== old.title)
      refuseAnothersName(batch.directory, room, changes.title);
    // A guest who is never introduced is removed in the end, and their rooms with them.
    if (room.host && (room.access !== 'private' || room.passwordHash))
      introduce(batch, batch.directory.user(room.host));
    const becomesOptional = room.optional && !old.optional;
    if (becomesOptional) await writers.readRest(batch);
    const isSameAudience = room.access === old.access && wayInto(room) === wayInto(old);
    const users = isSameAudience ? [] : batch.directory.tables.user.all();
    changeAccess(batch, { users, rooms: [old] }, { caller }, () => {
      if (becomesOptional) keepIn(batch, old, writers.all);
      else if (old.optional && !room.optional) forgetJoining(batch, room);
      if (settings.keepsPeople === true || (room.accessBeforeLock && !old.accessBeforeLock))
        keepInside(batch, old, room);
      batch.save('room', room);
      if (old.accessBeforeLock && !room.accessBeforeLock) releaseKept(batch, room, old.accessBeforeLock);
    });
    batch.emit({
      type: 'room-changed',
      room: id,
      by: caller?.user,
      origin: caller?.session,
      changes: changesBetween(old, room),
      hasPassword: old.passwordHash === room.passwordHash ? undefined : room.passwordHash !== undefined,
    });
    readmitAdmins(batch, room);
    await passOnHost(batch, room);
    return batch.directory.room(id);
  });
}

export function requireTrusted(directory: Directory, user: User): void {
  if (!isTrusted(directory, user)) {
    throw new Refusal('forbidden', 'Only members may open a room to others or give it a password');
  }
}

function permitted(directory: Directory, authority: Authority, ref: RoomRef, settings: RoomSettings): Room {
  const { access, password, optional, archived } = settings;
  const { user, room } = managed(directory, authority, ref);
  const putsAllIn = room.optional && optional === false && room.access !== 'private';
  const unlocks = settings.locks === true && password === null && room.accessBeforeLock !== undefined;
  const opensUp = (access ? access !== 'private' : putsAllIn) || unlocks || typeof password === 'string';
  if (user && opensUp) requireTrusted(directory, user);
  if (!directPeople(room)) return room;
  if (opensUp || optional) throw new Refusal('forbidden', 'A direct room stays private');
  if (archived) throw new Refusal('forbidden', 'A direct room cannot be archived; leave it instead');
  if (user) refuseIfBlocked(directory, user, room.pair);
  return room;
}

/** Whoever chooses an access, or only takes the password away, ends a lock and gets the access that they see. */
function withAccess(room: Room, { access, password, locks }: RoomSettings): Room {
  if (locks && password !== undefined) return withLock(room, password !== null);
  return access || password === null ? { ...room, accessBeforeLock: undefined } : room;
}

/** Nothing if the settings leave the topic as it is. */
function topicSetBy(by: UserId | undefined, at: Micros, old: Room, settings: RoomSettings): Room['topicSet'] {
  const { topic, title, verbatimTopic } = settings;
  if (topic === undefined) return title !== undefined && !old.topic ? { at, by } : undefined;
  return { at, by, verbatim: verbatimTopic && boundedVerbatim(verbatimTopic, 'The topic', MAX_TOPIC_BYTES) };
}

/** Or one room could pass for another. */
function refuseAnothersName(directory: Directory, { id }: Room, title: string): void {
  if ((directory.findRoom(title)?.id ?? id) !== id) throw new Refusal('name-taken', 'That is the name of another room');
  refuseTwins(directory.roomNames.twinsOf(title).filter((twin) => twin.id !== id));
}

/** The fields of the room that change. */
async function checked(settings: RoomSettings, passwords: PasswordHasher): Promise<Partial<Room>> {
  const { access, optional, archived, title, topic, password } = settings;
  return {
    ...(access && { access }),
    ...(optional !== undefined && { optional: optional || undefined }),
    ...(archived !== undefined && { archived: archived || undefined }),
    ...(title !== undefined && { title: title ? checkName(title, 'A title') : undefined }),
    ...(topic !== undefined && { topic: boundedText(topic, 'The topic', MAX_TOPIC_BYTES) }),
    ...(password !== undefined && {
      passwordHash: password === null ? undefined : await passwords.hash(checkNewPassword(password)),
    }),
  };
}

function changesBetween(old: Room, room: Room): RoomChange[] {
  const changes: RoomChange[] = (['title', 'topic'] as const).filter(
    (text) => (old[text] ?? '') !== (room[text] ?? ''),
  );
  if (old.archived !== room.archived) changes.push(room.archived ? 'archived' : 'unarchived');
  return changes;
}
