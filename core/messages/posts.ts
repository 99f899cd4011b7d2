import type { Ledger } from '../ledger/ledger.js';
import type { Caller } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import { checkDisplayName, checkName, isServiceName, lookOf } from '../model/names.js';
import type { Room, User } from '../model/records.js';
import { isRefusal, Refusal } from '../model/refusal.js';
import { hashToken } from '../model/secrets.js';
import { cutAtFences, MAX_NAME_LENGTH, normalize } from '../syntax/index.js';
import type { Messages } from './messages.js';

const NOT_A_PERSON = ' (webhook)';
const MAX_PARTS = 8;
const [CLOSE_FENCE, CUT] = ['\n```', '\n[cut short]'];

export interface Post {
  readonly text: string;
  /** What the sender calls itself. It may be anything. */
  readonly username?: string;
  readonly key?: string;
}

/** What webhooks send. */
export class Posts {
  constructor(
    private readonly ledger: Ledger,
    private readonly messages: Messages,
  ) {}

  /** Nobody is there to try again, so a text that is too long is split, and a name that is unfit is mended. */
  async send(caller: Caller, { text, username = '', key }: Post): Promise<void> {
    const { directory, limits } = this.ledger;
    const user = directory.user(caller.user);
    const { hook: room } = user;
    if (room === undefined) throw new Refusal('no-user', 'There is no such webhook');
    const alias = aliasFor(directory, user, username);
    const sent = partsOf(normalize(text), limits.messageBytes).map((part, n) =>
      this.messages.send(caller, { room, text: part, alias, key: key && `${hashToken(key)} ${n}` }),
    );
    await Promise.all(sent).catch((error: unknown) => {
      throw isRefusal(error, 'no-room', 'forbidden') ? whyShutOut(this.ledger.directory.findRoom(room)) : error;
    });
  }
}

/** Unlike a person, a webhook is told what has become of its room. */
function whyShutOut(room: Room | undefined): Refusal {
  if (!room || room.deleted) return new Refusal('no-room', "The webhook's room has been deleted");
  if (room.archived) return new Refusal('no-room', "The webhook's room is archived");
  return new Refusal('forbidden', 'The webhook has been removed from its room');
}

/** Not every client shows the handle beside a display name, so one that could be a person's or a service's is marked. */
function aliasFor(directory: Directory, user: User, username: string): string | undefined {
  const tidy = normalize(username.slice(0, 8 * MAX_NAME_LENGTH).replace(/(?!\u200c|\u200d)\p{Cf}/gu, ''));
  const characters = Array.from(tidy.replace(/[\s\p{Cc}]+/gu, ' ').trim());
  const upTo = (length: number): string => characters.slice(0, length).join('').trimEnd();
  try {
    const name = checkName(upTo(MAX_NAME_LENGTH));
    const bare = name.replace(/^@/, '');
    const twins = [name, bare].flatMap((each) => [
      ...directory.userNames.twinsOf(each),
      ...directory.usersByDisplayName.get(lookOf(each.toLowerCase())),
    ]);
    const isTaken = directory.findUser(bare)?.kind === 'person' || twins.some(({ kind }) => kind === 'person');
    const alias = isTaken || isServiceName(name) ? upTo(MAX_NAME_LENGTH - NOT_A_PERSON.length) + NOT_A_PERSON : name;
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
    const { openFence = '' } = cutAtFences(part);
    // A block that a long fence leaves no space to close ends with its message.
    const ended = (end: string): string => {
      const closed = `${part}\n${openFence}${end}`;
      return openFence !== '' && Buffer.byteLength(closed) <= maxBytes ? closed : part + end;
    };
    if (parts.length + 1 === MAX_PARTS) return [...parts, ended(CUT)];
    parts.push(ended(''));
    rest = (openFence && `${openFence}\n`) + rest.slice(gap === undefined ? most.length : gap + 1);
  }
  return [...parts, rest];
}
