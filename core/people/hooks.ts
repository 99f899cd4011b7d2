import { isIn, managed, mayRead } from '../access/access.js';
import { refuseIfArchived } from '../access/writing.js';
import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import { Messages } from '../messages/messages.js';
import { type Authority, type Caller, callerOf, OPERATOR, requireAdmin } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import type { RoomRef, UserRef } from '../model/ids.js';
import { checkDisplayName, checkName } from '../model/names.js';
import { directPeople, type Room, type User } from '../model/records.js';
import { isRefusal, Refusal } from '../model/refusal.js';
import { hashToken } from '../model/secrets.js';
import { setStanding } from '../rooms/memberships.js';
import { endsInOpenFence, MAX_NAME_LENGTH, normalize } from '../syntax/index.js';
import { createUser } from './accounts.js';
import { issueCredential, signOutEverywhere } from './credentials.js';

const NOT_A_PERSON = ' (webhook)';
const MAX_PARTS = 8;
const [CLOSE_FENCE, OPEN_FENCE, CUT] = ['\n```', '```\n', '\n[cut short]'];

export interface Post {
  readonly text: string;
  /** What the sender calls itself. It may be anything. */
  readonly username?: string;
  readonly key?: string;
}

export interface Hook {
  readonly user: User;
  /** Absent if it is gone, or none of the asker's. */
  readonly room?: Room;
  readonly isRevoked: boolean;
}

/** A webhook is a bot whose token can only post, and only in one room. */
export class Hooks {
  constructor(private readonly ledger: Ledger) {}

  /** Oldest first. */
  list(authority: Authority): Hook[] {
    const { directory } = this.ledger;
    requireAdmin(directory, authority);
    const users = directory.tables.user.all().filter(({ hook }) => hook !== undefined);
    return users.sort((a, b) => a.id - b.id).map((user) => hookOf(directory, authority, user));
  }

  /** Makes one, or gives a revoked one a new token, perhaps for another room. */
  add(authority: Authority, name: string, ref: RoomRef): Promise<Hook & { token: string }> {
    return this.ledger.submit((batch) => {
      const { directory } = batch;
      requireAdmin(directory, authority);
      const { room } = managed(directory, authority, ref);
      if (directPeople(room)) throw new Refusal('forbidden', 'A direct room cannot have a webhook');
      refuseIfArchived(room);
      const known = directory.findUser(name);
      if (known?.hook && directory.credentialsByUser.count(known.id) > 0) {
        throw new Refusal('name-taken', 'That name is taken by a webhook; to give it a new address, revoke it first');
      }
      if (known?.hook && known.banned) throw new Refusal('forbidden', 'That webhook is banned; unban it first');
      const user = known?.hook
        ? batch.save('user', { ...known, hook: room.id })
        : createUser(batch, name, { role: 'member', kind: 'bot', hook: room.id });
      setStanding(batch, user, room, 'added', { caller: callerOf(authority), added: true });
      const { token } = issueCredential(batch, user, 'hook');
      return { ...hookOf(directory, authority, user), token };
    });
  }

  /** Nobody is there to try again, so a text that is too long is split, and a name that is unfit is mended. */
  async post(caller: Caller, { text, username = '', key }: Post): Promise<void> {
    const { directory, limits } = this.ledger;
    const user = directory.user(caller.user);
    const { hook: room } = user;
    if (room === undefined) throw new Refusal('no-user', 'There is no such webhook');
    const [messages, alias] = [new Messages(this.ledger), aliasFor(directory, user, username)];
    const sent = partsOf(normalize(text), limits.messageBytes).map((part, n) =>
      messages.send(caller, { room, text: part, alias, key: key && n > 0 ? `${hashToken(key)} ${n}` : key }),
    );
    await Promise.all(sent).catch((error: unknown) => {
      throw isRefusal(error, 'no-room', 'forbidden') ? whyShutOut(this.ledger.directory.findRoom(room)) : error;
    });
  }

  /** Its messages stay. */
  revoke(authority: Authority, ref: UserRef): Promise<Hook> {
    return this.ledger.submit((batch) => {
      const { directory } = batch;
      requireAdmin(directory, authority);
      const user = directory.findUser(ref);
      if (!user?.hook) throw new Refusal('no-user', 'There is no such webhook');
      signOutEverywhere(batch, user, 'revoked');
      leave(batch, user, directory.findRoom(user.hook));
      return hookOf(directory, authority, user);
    });
  }
}

/** Unlike a person, a webhook is told what has become of its room. */
function whyShutOut(room: Room | undefined): Refusal {
  if (!room || room.deleted) return new Refusal('no-room', "The webhook's room has been deleted");
  if (room.archived) return new Refusal('no-room', "The webhook's room is archived");
  return new Refusal('forbidden', 'The webhook has been removed from its room');
}

/** Not every client shows the handle beside a display name, so one that could be a person's is marked. */
function aliasFor(directory: Directory, user: User, username: string): string | undefined {
  const tidy = normalize(username.slice(0, 8 * MAX_NAME_LENGTH).replace(/(?!\u200c|\u200d)\p{Cf}/gu, ''));
  const characters = Array.from(tidy.replace(/[\s\p{Cc}]+/gu, ' ').trim());
  const upTo = (length: number): string => characters.slice(0, length).join('').trimEnd();
  try {
    const name = checkName(upTo(MAX_NAME_LENGTH));
    const bare = name.replace(/^@/, '');
    const twins = [name, bare].flatMap((each) => directory.userNames.twinsOf(each));
    const isTaken = directory.findUser(bare)?.kind === 'person' || twins.some(({ kind }) => kind === 'person');
    const alias = isTaken ? upTo(MAX_NAME_LENGTH - NOT_A_PERSON.length) + NOT_A_PERSON : name;
    return checkDisplayName(directory, user, alias);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Cuts after a line or a word if one ends near. A block of code is closed at a cut, and opened again after it. */
function partsOf(text: string, maxBytes: number): string[] {
  const parts: string[] = [];
  const space = new Uint8Array(Math.max(0, maxBytes - CLOSE_FENCE.length - CUT.length));
  let rest = text;
  while (Buffer.byteLength(rest) > maxBytes) {
    const most = rest.slice(0, new TextEncoder().encodeInto(rest, space).read);
    const gap = [most.lastIndexOf('\n'), most.lastIndexOf(' ')].find((index) => index > most.length / 2);
    const part = most.slice(0, gap);
    const isInCode = endsInOpenFence(part);
    const closed = isInCode ? part + CLOSE_FENCE : part;
    if (parts.length + 1 === MAX_PARTS) return [...parts, closed + CUT];
    parts.push(closed);
    rest = (isInCode ? OPEN_FENCE : '') + rest.slice(gap === undefined ? most.length : gap + 1);
  }
  return [...parts, rest];
}

function leave(batch: Batch, user: User, room: Room | undefined): void {
  if (room && isIn(batch.directory, user, room)) setStanding(batch, user, room, 'left', { reason: 'left' });
}

function hookOf(directory: Directory, authority: Authority, user: User): Hook {
  const room = user.hook && directory.findRoom(user.hook);
  const isSeen =
    room && !room.deleted && (authority === OPERATOR || mayRead(directory, directory.user(authority.user), room.id));
  return { user, room: isSeen ? room : undefined, isRevoked: directory.credentialsByUser.count(user.id) === 0 };
}
