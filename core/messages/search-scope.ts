import { inside, roomsOf } from '../access/access.js';
import { roomsCalled } from '../access/titles.js';
import type { SearchQuery } from '../ledger/store.js';
import { type Caller, signedIn } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import type { RoomId, RoomRef, UserId } from '../model/ids.js';
import { lookOf } from '../model/names.js';
import { directPeople, type User } from '../model/records.js';
import { Refusal, type RefusalCode } from '../model/refusal.js';
import { DAY, type Micros, MILLISECOND } from '../model/time.js';
import type { Filter } from '../syntax/index.js';

export interface Surroundings {
  /** Without one, all the caller's rooms. */
  readonly room?: RoomRef;
  /** How far the searcher's days begin ahead of UTC's. */
  readonly utcOffset?: Micros;
}

export type Scope = Pick<SearchQuery, 'rooms' | 'authors' | 'hasFile' | 'dated'>;

/** Where a query's filters say to look. Of several `from` or `in`, any will do. */
export function scopeOf(
  directory: Directory,
  caller: Caller,
  filters: readonly Filter[],
  { room, utcOffset = 0 }: Surroundings,
): Scope {
  const user = signedIn(directory, caller);
  const given = (wanted: Filter['name']): string[] =>
    filters.flatMap(({ name, value }) => (name === wanted ? value : []));
  const own = room === undefined ? roomsOf(directory, user) : [inside(directory, caller, room).room];
  const named = new Set(given('in').flatMap((name) => roomsNamed(directory, user, name)));
  const rooms = own.map(({ id }) => id).filter((id) => given('in').length === 0 || named.has(id));
  if (given('has').some((what) => what.toLowerCase() !== 'file')) throw misread('bad-request', 'has: takes only file');
  return {
    rooms,
    hasFile: given('has').length > 0,
    authors: given('from').map((name) => personNamed(directory, user, name, 'from:')),
    dated: {
      from: Math.max(0, ...given('after').map((day) => startOf(day, 'after:') + DAY - utcOffset)),
      before: Math.min(Number.MAX_SAFE_INTEGER, ...given('before').map((day) => startOf(day, 'before:') - utcOffset)),
    },
  };
}

function personNamed(directory: Directory, self: User, name: string, filter: string): UserId {
  const user = directory.findUser(name) ?? directory.findUser(name.replace(/^@/, ''));
  if (user?.introduced) return user.id;
  if (/^@?me$/i.test(name)) return self.id;
  const [called, twin] = directory.usersByDisplayName.get(lookOf(name.replaceAll('_', ' ').toLowerCase()));
  if (twin) throw misread('no-user', `${filter} names several people; give the handle of one`);
  if (called?.introduced) return called.id;
  throw misread('no-user', `${filter} names nobody here`);
}

/** `@name` is every direct room with that person. */
function roomsNamed(directory: Directory, self: User, name: string): RoomId[] {
  for (const spelling of [name, name.replace(/^#/, '')]) {
    const rooms = roomsCalled(directory, self, spelling);
    if (rooms.length > 0) return rooms.map(({ id }) => id);
  }
  if (!name.startsWith('@')) throw misread('no-room', 'in: names no room of yours');
  const other = personNamed(directory, self, name, 'in:');
  return roomsOf(directory, self).flatMap((each) => (directPeople(each)?.includes(other) ? each.id : []));
}

function startOf(day: string, filter: string): Micros {
  const start = /^[12]\d{3}-\d\d-\d\d$/.test(day) ? Date.parse(day) : NaN;
  // The 30th of February would be read as a day in March.
  if (Number.isNaN(start) || !new Date(start).toISOString().startsWith(day)) {
    throw misread('bad-request', `${filter} takes a date, such as 2025-01-31`);
  }
  return Math.min(start * MILLISECOND, Number.MAX_SAFE_INTEGER - 2 * DAY);
}

function misread(code: RefusalCode, why: string): Refusal {
  return new Refusal(code, `${why}. To search for that text, put it in quotation marks`);
}
