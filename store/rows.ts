import {
  type Attachment,
  ERASED,
  type Event,
  type EventType,
  type Extras,
  extrasOrNone,
  type Message,
  type MessageId,
  type Reaction,
  type RoomCall,
  type RoomId,
  type UserId,
  type Wording,
} from '../core/index.js';
import type { Value } from './database.js';

export interface MessageRow {
  id: MessageId;
  at: number;
  room: RoomId;
  author: UserId;
  text: string;
  mentions: string | null;
  alias: string | null;
  parent: MessageId | null;
  thread: MessageId | null;
  send_key: string | null;
  edited_seq: number | null;
  edited_at: number | null;
  deleted_seq: number | null;
  deleted_at: number | null;
  calls_all: RoomCall | null;
  files: string | null;
  reactions: string | null;
  extras: string | null;
  // From other rows, where a query asks for them.
  online?: string | null;
  parent_author?: UserId | null;
  quoted?: string | null;
  replies?: number | null;
  last_reply_at?: number | null;
}

export const MESSAGE_COLUMNS = [
  'id',
  'at',
  'room',
  'author',
  'text',
  'mentions',
  'alias',
  'parent',
  'thread',
  'send_key',
  'edited_seq',
  'edited_at',
  'deleted_seq',
  'deleted_at',
  'calls_all',
  'files',
  'reactions',
  'extras',
] as const;

/** In the order of `MESSAGE_COLUMNS`. */
export function messageValues(message: Message): Value[] {
  const {
    id,
    at,
    room,
    author,
    text,
    alias = null,
    parent = null,
    thread = null,
    key = null,
    edited,
    deleted,
  } = message;
  const stamps = [edited?.seq ?? null, edited?.at ?? null, deleted?.seq ?? null, deleted?.at ?? null];
  return [
    id,
    at,
    room,
    author,
    text,
    mentionsValue(message),
    alias,
    parent,
    thread,
    key,
    ...stamps,
    message.callsAll ?? null,
    listValue(message.files),
    listValue(message.reactions),
    extrasValue(message),
  ];
}

export function extrasValue({ extras }: Message): string | null {
  return extrasOrNone(extras) ? JSON.stringify(extras) : null;
}

export function listValue(list: readonly unknown[] | undefined): string | null {
  return list?.length ? JSON.stringify(list) : null;
}

export function mentionsValue({ mentions }: Wording): string | null {
  return listValue(mentions);
}

export function toMessage(row: MessageRow): Message {
  return {
    id: row.id,
    at: row.at,
    room: row.room,
    author: row.author,
    text: row.text,
    mentions: toMentions(row.mentions),
    alias: row.alias ?? undefined,
    parent: row.parent ?? undefined,
    thread: row.thread ?? undefined,
    key: row.send_key ?? undefined,
    edited: row.edited_seq === null ? undefined : { seq: row.edited_seq, at: row.edited_at ?? 0 },
    deleted: row.deleted_seq === null ? undefined : { seq: row.deleted_seq, at: row.deleted_at ?? 0 },
    callsAll: row.calls_all ?? undefined,
    online: toOnline(row.online),
    extras: row.extras === null ? undefined : (JSON.parse(row.extras) as Extras),
    files: toFiles(row.files),
    reactions: row.reactions === null ? undefined : (JSON.parse(row.reactions) as Reaction[]),
    parentAuthor: row.parent_author ?? undefined,
    quoted: row.quoted ?? undefined,
    replies: row.replies ? { count: row.replies, lastAt: row.last_reply_at ?? 0 } : undefined,
  };
}

export function toOnline(value: string | null | undefined): UserId[] | undefined {
  return value
    ?.split(',')
    .filter(Boolean)
    .map((id) => Number(id) as UserId);
}

function toFiles(value: string | null): Attachment[] | undefined {
  return value === null ? undefined : (JSON.parse(value) as Attachment[]);
}

function toMentions(value: string | null): readonly UserId[] {
  return value === null ? ERASED.mentions : (JSON.parse(value) as UserId[]);
}

export interface EventRow {
  seq: number;
  at: number;
  type: EventType;
  room: RoomId | null;
  message: MessageId | null;
  details: string | null;
  old_text: string | null;
  old_mentions: string | null;
}

export const EVENT_COLUMNS = ['seq', 'at', 'type', 'room', 'message', 'details', 'old_text', 'old_mentions'] as const;

/** An event as the log keeps it: the text of a message is kept once, with the message. */
export interface StoredEvent {
  readonly seq: number;
  readonly at: number;
  readonly type: EventType;
  readonly room?: RoomId;
  readonly message?: MessageId;
  /** The event's other fields. */
  readonly details?: Readonly<Record<string, unknown>>;
  /** What the message said as of this event, if an edit has changed that since. */
  readonly wording?: Wording;
}

const NOT_DETAILS = new Set(['seq', 'at', 'type', 'room', 'message', 'wording', 'origin']);

export function toStored(event: Event): StoredEvent {
  const { seq, at, type } = event;
  if (type === 'message-sent') return { seq, at, type, room: event.room, message: event.message.id };
  const details = Object.fromEntries(Object.entries(event).filter(([field]) => !NOT_DETAILS.has(field)));
  const message = 'message' in event ? event.message.id : undefined;
  return { seq, at, type, room: 'room' in event ? event.room : undefined, message, details };
}

/** In the order of `EVENT_COLUMNS`. */
export function eventValues({ seq, at, type, room, message, details, wording }: StoredEvent): Value[] {
  const old = wording ? [wording.text, mentionsValue(wording)] : [null, null];
  return [seq, at, type, room ?? null, message ?? null, details ? JSON.stringify(details) : null, ...old];
}

export function fromEventRow(row: EventRow): StoredEvent {
  return {
    seq: row.seq,
    at: row.at,
    type: row.type,
    room: row.room ?? undefined,
    message: row.message ?? undefined,
    details: row.details === null ? undefined : (JSON.parse(row.details) as StoredEvent['details']),
    wording: row.old_text === null ? undefined : { text: row.old_text, mentions: toMentions(row.old_mentions) },
  };
}

export function toEvent({ seq, at, type, room, details, wording }: StoredEvent, message: Message | undefined): Event {
  const event: Record<string, unknown> = { type, seq, at, ...details };
  if (room !== undefined) event.room = room;
  if (message) event.message = message;
  if (message && (type === 'message-sent' || type === 'message-edited'))
    event.wording = wording ?? { text: message.text, mentions: message.mentions };
  return event as unknown as Event;
}
