import { inside, managed, mayJoin, mayRead, moderates } from '../access/access.js';
import { markActive } from '../access/activity.js';
import { introduce, markSeen } from '../access/announcements.js';
import { refuseIfArchived, requireWritable } from '../access/writing.js';
import { attachments } from '../files/attachments.js';
import { eraseDoomedIfAble } from '../files/erasure.js';
import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import { oldestMessages } from '../ledger/pages.js';
import { type Caller, OPERATOR, signedIn } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import { ABOUT_MESSAGES, isEvent } from '../model/events.js';
import type { FileId, MessageId, RoomRef, UserId } from '../model/ids.js';
import { ERASED, type Extras, extrasOrNone, type Message, QUOTED_LENGTH } from '../model/message.js';
import { checkDisplayName } from '../model/names.js';
import { directPeople, type Room, type User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import { boundedText, boundedVerbatim } from '../model/text.js';
import { bringBack } from '../rooms/direct-rooms.js';
import { admit } from '../rooms/memberships.js';
import { onlineIn, readText } from './calls.js';
import { markReadByWriting } from './reading.js';
import { Runs } from './runs.js';

const MAX_KEY_BYTES = 256;
const CLEARED_PER_BATCH = 200;

export interface Draft {
  readonly room: RoomRef;
  readonly text: string;
  readonly files?: readonly FileId[];
  readonly parent?: MessageId;
  /** Lets `parent` be the number of an edit, a deletion or a reaction, which stands for its message. */
  readonly parentMayBeChange?: boolean;
  /** Sends it as no reply, rather than refuse it, if the room has no such parent. */
  readonly parentMayBeGone?: boolean;
  /** Counts as mentioned, for clients whose users call on someone without an `@`. */
  readonly addressee?: UserId;
  /** Sending again with the same key gives the first message, and emits nothing. An empty key is none. */
  readonly key?: string;
  /** A display name for this message alone. */
  readonly alias?: string;
  readonly extras?: Extras;
  /** It comes from a client without read markers, so a person who sends it has read the room. */
  readonly marksRead?: boolean;
}

export interface Target {
  readonly id: MessageId;
  /** If given, a message of any other room counts as unknown. */
  readonly room?: RoomRef;
  /** A display name for this command alone. */
  readonly alias?: string;
}

/** Writing, editing and deleting. `History` reads. */
export class Messages {
  readonly #runs: Runs;

  constructor(private readonly ledger: Ledger) {
    this.#runs = new Runs(ledger);
  }

  send(caller: Caller, draft: Draft): Promise<Message> {
    return this.ledger.submit(async (batch) => {
      const { user, room } = placeToWrite(batch.directory, caller, draft.room);
      const key = draft.key ? boundedText(draft.key, 'The key', MAX_KEY_BYTES) : undefined;
      const first = key !== undefined && (await batch.messageWithKey(user.id, room.id, key));
      if (first) return first;

      requireWritable(batch.directory, user, room);
      const { wording, callsAll } = readText(batch, user, room, draft.text, draft.addressee);
      const alias = aliasOf(batch, user, room, draft.alias);
      const extras = draft.extras && checkExtras(batch, draft.extras);
      const parent = draft.parent === undefined ? undefined : await parentOf(batch, room, draft.parent, draft);
      const files = draft.files?.length ? await attachments(batch, user.id, draft.files) : undefined;

      admit(batch, caller, room);
      markSeen(batch, introduce(batch, user), room);
      const people = directPeople(room);
      if (people) bringBack(batch, room, user, people);
      const { seq, at } = batch.next;
      const message: Message = {
        id: seq as MessageId,
        at,
        room: room.id,
        author: user.id,
        text: wording.text,
        mentions: wording.mentions,
        alias,
        parent: parent?.id,
        thread: parent?.thread ?? parent?.id,
        key,
        extras,
        files,
        callsAll,
        online: callsAll === 'here' ? onlineIn(batch.directory, room) : undefined,
        parentAuthor: parent?.author,
        quoted:
          parent &&
          Array.from(parent.text.slice(0, 2 * QUOTED_LENGTH))
            .slice(0, QUOTED_LENGTH)
            .join(''),
      };
      batch.emit({ type: 'message-sent', room: room.id, message, wording, origin: caller.session });
      const runStart = this.#runs.extend(message);
      if (draft.marksRead && user.kind === 'person') markReadByWriting(batch, caller, message, runStart);
      markActive(batch, caller);
      return message;
    }, draft.text.length);
  }

  /** Giving a message the text that it has changes nothing. An edit can take back a call on the room, but not make one. */
  edit(caller: Caller, target: Target, text: string): Promise<Message> {
    return this.ledger.submit(async (batch) => {
      const { user, room, message: old } = await findLive(batch, caller, target);
      if (old.author !== user.id) throw new Refusal('forbidden', 'Only its author may edit a message');
      requireWritable(batch.directory, user, room);
      const { wording, callsAll } = readText(batch, user, room, text);
      const alias = aliasOf(batch, user, room, target.alias);
      if (wording.text === old.text) return old;

      const kept = callsAll === old.callsAll ? callsAll : undefined;
      const extras = extrasOrNone({ ...old.extras, verbatim: undefined });
      const message = { ...old, ...wording, extras, callsAll: kept, edited: batch.next };
      batch.emit({ type: 'message-edited', room: room.id, message, wording, alias, origin: caller.session });
      markActive(batch, caller);
      return message;
    }, text.length);
  }

  async delete(caller: Caller, target: Target): Promise<void> {
    const { files } = await this.ledger.submit(async (batch) => {
      const { user, room, message } = await findLive(batch, caller, target);
      if (message.author !== user.id && !moderates(user, room)) {
        const others = directPeople(room) ? '' : ", the room's host or an admin";
        throw new Refusal('forbidden', `Only its author${others} may delete a message`);
      }
      refuseIfArchived(room);
      const alias = aliasOf(batch, user, room, target.alias);
      deleteMessage(batch, message, { by: user.id, alias, origin: caller.session });
      markActive(batch, caller);
      return message;
    });
    if (files) await eraseDoomedIfAble(this.ledger);
  }

  /** For the operator: deletes every message of a room, as expiry would. */
  async clear(ref: RoomRef): Promise<void> {
    const clearSome = async (batch: Batch, after: number): Promise<Message | undefined> => {
      const { room } = managed(batch.directory, OPERATOR, ref);
      const query = { room: room.id, after, limit: CLEARED_PER_BATCH };
      const messages = await oldestMessages(await batch.stored(), batch.limits, query);
      for (const message of messages) expireMessage(batch, message);
      return messages.at(-1);
    };
    for (let after: number | undefined = 0; after !== undefined;) {
      const from: number = after;
      after = (await this.ledger.submit((batch) => clearSome(batch, from)))?.id;
    }
    await eraseDoomedIfAble(this.ledger);
  }
}

export function noSuchMessage(): Refusal {
  return new Refusal('no-message', 'There is no such message');
}

export function expireMessage(batch: Batch, message: Message): void {
  deleteMessage(batch, message, { by: message.author, expired: true });
}

type Deletion = { by: UserId; alias?: string; expired?: boolean; origin?: Caller['session'] };

function deleteMessage(batch: Batch, old: Message, deletion: Deletion): void {
  const message = {
    ...old,
    ...ERASED,
    callsAll: undefined,
    extras: undefined,
    files: undefined,
    reactions: undefined,
    deleted: batch.next,
  };
  const room = batch.directory.room(old.room);
  if (room.pins?.includes(old.id)) batch.save('room', { ...room, pins: room.pins.filter((id) => id !== old.id) });
  batch.emit({ type: 'message-deleted', room: message.room, message, ...deletion });
}

/** A message that is not deleted, in one of the caller's rooms. */
export async function findLive(
  batch: Batch,
  caller: Caller,
  target: Target,
): Promise<{ user: User; room: Room; message: Message }> {
  const { directory } = batch;
  const user = signedIn(directory, caller);
  const named = target.room === undefined ? undefined : inside(directory, caller, target.room).room;
  const message = await batch.message(target.id);
  if (!message || message.deleted || !mayRead(directory, user, message.room) || (named && named.id !== message.room)) {
    throw noSuchMessage();
  }
  return { user, room: directory.room(message.room), message };
}

async function parentOf(batch: Batch, room: Room, id: MessageId, draft: Draft): Promise<Message | undefined> {
  let parent = await batch.message(id);
  if (!parent && draft.parentMayBeChange) {
    const [event] = await (await batch.stored()).events([id]);
    if (event && isEvent(event, ABOUT_MESSAGES)) parent = event.message;
  }
  if (parent?.room === room.id) return parent;
  if (draft.parentMayBeGone) return undefined;
  throw new Refusal('bad-parent', 'The message to reply to is not in this room');
}

function checkExtras({ limits }: Batch, extras: Extras): Extras | undefined {
  const verbatim = extras.verbatim && boundedVerbatim(extras.verbatim, 'The message', limits.messageBytes);
  return extrasOrNone({ ...extras, verbatim });
}

function aliasOf({ directory }: Batch, user: User, room: Room, override: string | undefined): string | undefined {
  return override === undefined
    ? directory.membership(room.id, user.id).alias
    : checkDisplayName(directory, user, override);
}

/** A bot may also write in a room that it could join, and joins it by doing so. A webhook keeps to the room that it was given. */
function placeToWrite(directory: Directory, caller: Caller, ref: RoomRef): { user: User; room: Room } {
  const [user, room] = [signedIn(directory, caller), directory.findRoom(ref)];
  const joins = room && user.kind === 'bot' && user.hook === undefined && mayJoin(directory, user, room);
  return joins ? { user, room } : inside(directory, caller, ref);
}
