import type { Event, EventType } from '../model/events.js';
import type { StoredFile } from '../model/file.js';
import type { FileId, GatewayId, MessageId, RoomId, Seq, UserId } from '../model/ids.js';
import type { Message } from '../model/message.js';
import type { Change, Stamp } from '../model/records.js';
import type { Micros } from '../model/time.js';
import type { SearchKey } from '../syntax/index.js';
import type { Shelf } from './shelf.js';

/** A stretch of the sequence. Both bounds are exclusive, and neither has to name anything that exists. */
export interface Range {
  readonly after?: Seq;
  readonly before?: Seq;
  /** The end at which the search starts, and so the order of its results. */
  readonly from: 'oldest' | 'newest';
  readonly limit: number;
}

export interface EventQuery<Type extends EventType = EventType> extends Range {
  readonly room?: RoomId;
  /** Leaves out the events about messages of all other rooms. */
  readonly messagesIn?: readonly RoomId[];
  readonly types: readonly Type[];
}

export interface MessageQuery extends Range {
  readonly room?: RoomId;
  readonly ids?: readonly MessageId[];
  /** Only tombstones, or none of them. */
  readonly deleted?: boolean;
  /** The replies under one root, or only roots. */
  readonly thread?: MessageId | 'roots';
  readonly notBy?: UserId;
  readonly datedBefore?: Micros;
}

export interface SearchQuery {
  readonly rooms: readonly RoomId[];
  /** Of `indexKeys`. A candidate has every one. */
  readonly keys: readonly SearchKey[];
  /** Any of these, unless there are none. */
  readonly authors: readonly UserId[];
  readonly hasFile: boolean;
  readonly dated: { readonly from: Micros; readonly before: Micros };
  readonly before: Seq;
  readonly limit: number;
}

/** Some candidates, newest first and perhaps none, and the `before` with which to go on: 0 at the end. */
export interface SearchStep {
  readonly found: Found[];
  readonly before: Seq;
}

/** A result's number and the size of its text, so that a page is cut to size before any text is loaded. */
export interface Found {
  readonly seq: Seq;
  readonly bytes: number;
}

export interface FoundMessage extends Found {
  /** A tombstone's `message-deleted` event. */
  readonly deletion?: Seq;
}

export interface Unread {
  readonly messages: number;
  readonly mentions: number;
  /** Those that are in the inbox. */
  readonly calls: number;
}

export interface CallsQuery {
  readonly user: UserId;
  /** Their messages call on nobody. */
  readonly blocked: readonly UserId[];
  /** In a muted room, a call on the whole room does not count. */
  readonly markers: readonly { readonly room: RoomId; readonly after: Seq; readonly isMuted: boolean }[];
  /** Looks at these messages alone, or at all but these. */
  readonly only?: readonly Seq[];
  readonly except?: readonly Seq[];
  readonly before: Seq;
  readonly limit: number;
}

export interface TracesQuery {
  readonly user: UserId;
  /** All their messages, and not only those with an alias. */
  readonly withMessages: boolean;
  readonly after: Seq;
  readonly through: Seq;
  /** It stops at so many events, or once it has found so many. */
  readonly lookedAt: number;
  readonly found: number;
}

/** Someone's messages, and the events that may hold a name of theirs, up to `reached`. */
export interface Traces {
  readonly messages: Seq[];
  readonly events: Seq[];
  readonly reached: Seq;
}

/** Every method rejects with the refusal `unavailable` when the database fails. */
export interface StoreReader {
  /** The last event ever appended, purged or not. Zeros for a new store. */
  head(): Promise<Stamp>;
  findEvents(query: EventQuery): Promise<Found[]>;
  findMessages(query: MessageQuery): Promise<FoundMessage[]>;
  /** Does a bounded amount of work, whatever the query and however many messages there are. */
  search(query: SearchQuery): Promise<SearchStep>;
  /** Ascending. Numbers that name nothing are passed over. */
  events(seqs: readonly Seq[]): Promise<Event[]>;
  /** Ascending. Numbers that name nothing are passed over. */
  messages(ids: readonly Seq[]): Promise<Message[]>;
  messageWithKey(author: UserId, room: RoomId, key: string): Promise<Message | undefined>;
  /** Counts what others wrote and nobody deleted, up to `limit`. It looks no further back than ten times as many messages. */
  unread(query: CallsQuery): Promise<Map<RoomId, Unread>>;
  /** Newest first. */
  findCalls(query: CallsQuery): Promise<Found[]>;
  /** Those whom a message's `@here` reached. */
  calledHere(message: MessageId): Promise<UserId[]>;
  /** The events of a room that may be notices. */
  findNotices(room: RoomId, range: Range): Promise<Found[]>;
  /** Who wrote the next `limit` messages of a room: how many each, and their last. */
  authors(room: RoomId, after: Seq, limit: number): Promise<{ author: UserId; messages: number; last: Seq }[]>;
  /** Ids that name nothing are passed over. */
  files(ids: readonly FileId[]): Promise<StoredFile[]>;
  /** The oldest first. */
  filesIn(state: 'coming' | 'unsent' | 'doomed', before: Micros, limit: number): Promise<StoredFile[]>;
  /** Those that are coming or unsent, previews included, the oldest first. */
  uploadsOf(owner: UserId): Promise<StoredFile[]>;
  unsentFilesOf(owner: UserId): Promise<FileId[]>;
  findTraces(query: TracesQuery): Promise<Traces>;
  /** The bytes of this person's files and of everyone's, and how many of theirs are coming or unsent. */
  storageUsed(owner: UserId): Promise<{ own: number; all: number; unsent: number }>;
  /** By their ids, ascending. */
  reactors(message: MessageId, emoji: string, after: Seq, limit: number): Promise<UserId[]>;
  /** The tombstones that were deleted first, without those whose deletion is dated in the future. */
  oldestTombstones(limit: number, misdatedFrom: Micros): Promise<Message[]>;
}

/** Reads see the transaction's own writes. */
export interface StoreTransaction extends StoreReader {
  /** Adds the next events to the log, and brings the messages, the search index, the records and the head in step. */
  append(events: readonly Event[]): Promise<void>;
  /** `append` sees to those that a message takes or gives up. */
  saveFile(file: StoredFile): Promise<void>;
  dropFiles(ids: readonly FileId[]): Promise<void>;
  /** Stores these in the place of the events that have their numbers. */
  rewriteEvents(events: readonly Event[]): Promise<void>;
  clearAliases(messages: readonly Seq[]): Promise<void>;
  /** Removes tombstones with their events. Their replies become roots. */
  purgeMessages(ids: readonly MessageId[]): Promise<void>;
  /** Removes at most `limit` events of one type from before a moment, and gives the number of the last. Misdated ones stop nothing. */
  purgeEvents(
    type: EventType,
    dates: { before: Micros; misdatedFrom: Micros },
    limit: number,
  ): Promise<Seq | undefined>;
  /** Removes the events of a room whose messages are purged. */
  purgeRoom(room: RoomId): Promise<void>;
}

/** The durable log and what follows from it. Several processes may share one. Whoever opened it closes it. */
export interface Store extends StoreReader {
  readonly shelf: Shelf;
  /** Every record, and the head at which they stood so. */
  load(): Promise<{ head: Stamp; records: Change[] }>;
  /**
   * Runs `work` under the one write lock and commits all of it or none. Resolves once that is on disk; rejects with
   * `OutcomeUnknown` if it cannot tell. A process makes one such call at a time.
   */
  write(work: (transaction: StoreTransaction) => Promise<void>): Promise<void>;
  /** Calls `wake` soon after another process has appended. A hint only: it may come late, twice or never. */
  watch(wake: () => void): void;
  /** Hands a short text to the `listener` of every other gateway that is connected just now. It is kept nowhere, and may be lost. */
  signal(text: string): void;
  onSignal(listener: (text: string) => void): void;
  /** Declares this process a live gateway until the store is closed. Rejects if the store can have no more. */
  serve(gateway: GatewayId): Promise<void>;
  /** Those among these gateways that are no longer live. */
  deadGateways(gateways: readonly GatewayId[]): Promise<GatewayId[]>;
  close(): Promise<void>;
}
