import { map, type Observable } from 'rxjs';
import { mayJoin } from '../access/access.js';
import type { Ledger } from '../ledger/ledger.js';
import type { Directory } from '../model/directory.js';
import type { UserId } from '../model/ids.js';
import type { Credential, Replacement, Room, User } from '../model/records.js';

/** What a client asks for whole, because no event of the log tells of its changes. */
export const LISTS = ['sign-ins', 'app-passwords', 'account', 'invitations', 'bots', 'hooks', 'joinable'] as const;
export type List = (typeof LISTS)[number];

/** Says no more than that a list has changed, and only to those who may read the part that has. */
export interface StaleList {
  readonly list: List;
  /** Their ids or, where they may be very many, a test. */
  readonly readers: readonly UserId[] | ((user: User) => boolean);
}

/** A room also changes with each pin and each hour of use, which no list shows. */
const LISTED_OF_ROOM = ['access', 'optional', 'archived', 'title', 'topic', 'host', 'passwordHash', 'deleted'] as const;

/**
 * It follows from the records, so no command can forget to tell, whichever process ran it. Nothing is stored or
 * replayed: a client that was away asks for its lists again.
 */
export function staleListsOf(ledger: Ledger): Observable<StaleList[]> {
  return ledger.replaced$.pipe(
    map((changes) => changes.flatMap((change) => [...listsShowing(ledger.directory, change)])),
  );
}

function* listsShowing(directory: Directory, change: Replacement): Generator<StaleList> {
  switch (change.kind) {
    case 'session': {
      const session = change.before ?? change.after;
      if (session && differs(change, ['id'])) yield { list: 'sign-ins', readers: [session.user] };
      break;
    }
    case 'credential':
      for (const credential of versionsOf(change)) yield listOf(directory, credential);
      break;
    case 'invitation':
      for (const { issuer } of versionsOf(change))
        yield { list: 'invitations', readers: [issuer, ...adminsOf(directory)] };
      break;
    case 'user':
      if (change.before && change.after) yield* listsShowingUser(directory, change.before, change.after);
      break;
    case 'membership': {
      const membership = change.before ?? change.after;
      if (membership && differs(change, ['standing'])) yield { list: 'joinable', readers: [membership.user] };
      break;
    }
    case 'room':
      if (differs(change, LISTED_OF_ROOM)) yield* listsShowingRoom(directory, versionsOf(change));
      break;
    case 'server':
      if (differs(change, ['guests'])) yield { list: 'joinable', readers: ({ role }) => role === 'guest' };
      if (differs(change, ['provider', 'passwordsOff'])) yield { list: 'account', readers: () => true };
      break;
    default:
  }
}

function listOf(directory: Directory, { kind, user }: Credential): StaleList {
  if (kind === 'bot' || kind === 'hook') return { list: `${kind}s`, readers: adminsOf(directory) };
  return { list: kind === 'app' ? 'app-passwords' : 'sign-ins', readers: [user] };
}

function* listsShowingUser(directory: Directory, before: User, after: User): Generator<StaleList> {
  const change = { before, after };
  if (after.kind === 'bot')
    yield { list: (before.hook ?? after.hook) ? 'hooks' : 'bots', readers: adminsOf(directory) };
  if (differs(change, ['passwordHash', 'identity', 'vouchedAt']))
    yield { list: 'account', readers: [after.id, ...adminsOf(directory)] };
  if (before.role === after.role) return;
  yield { list: 'joinable', readers: [after.id] };
  yield { list: 'invitations', readers: [after.id] };
}

function* listsShowingRoom(directory: Directory, versions: Room[]): Generator<StaleList> {
  const isOptional = versions.some(({ optional }) => optional);
  const mayJoinIt = (user: User): boolean => versions.some((room) => mayJoin(directory, user, room));
  // Any other room can be joined only by those who left it, and is not worth a look at every connection.
  const standings = versions[0] && directory.standings.in(versions[0].id);
  const left = [...(standings?.keys() ?? [])].filter((user) => mayJoinIt(directory.user(user)));
  yield { list: 'joinable', readers: isOptional ? mayJoinIt : left };
}

function adminsOf({ usersByRole }: Directory): UserId[] {
  return Array.from(usersByRole.get('admin'), ({ id }) => id);
}

function versionsOf<Row>({ before, after }: { before?: Row; after?: Row }): Row[] {
  return [before, after].filter((row) => row !== undefined);
}

/** By value, since a record that another process changed is read afresh from the log. */
function differs<Row>({ before, after }: { before?: Row; after?: Row }, fields: readonly (keyof Row)[]): boolean {
  return fields.some((field) => JSON.stringify(before?.[field]) !== JSON.stringify(after?.[field]));
}
