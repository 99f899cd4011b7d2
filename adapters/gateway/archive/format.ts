import { z } from 'zod';
import {
  ACCESS_LEVELS,
  CREDENTIAL_KINDS,
  type EventType,
  GUEST_POLICIES,
  MAX_NAME_LENGTH,
  NOTIFY_LEVELS,
  type RecordKind,
  ROLES,
  ROOM_CALLS,
  ROOM_CHANGES,
  SIGN_OUT_REASONS,
  STANDINGS,
} from '../../../core/index.js';

export const FORMAT = 'trivium-export';
export const FORMAT_VERSION = 1;

const number = z.int().min(0);
const yes = z.literal(true);
const numbers = z.array(number);
/** A message's text. Its limit is a setting, which `parse.ts` applies. */
const longText = z.string().refine((value) => value.isWellFormed(), 'holds half a surrogate pair');
const upTo = (bytes: number): z.ZodString =>
  longText.refine((value) => Buffer.byteLength(value) <= bytes, `over the limit of ${bytes} bytes`);
// No server has stored a longer one of any of these.
const text = upTo(64 * 1024);
const word = upTo(4096).regex(/^[^\s\p{Cc}]+$/u, 'expected one word');
const isNameLength = (value: string): boolean =>
  value.length <= 2 * MAX_NAME_LENGTH && Array.from(value).length <= MAX_NAME_LENGTH;
const name = z
  .string()
  .regex(/^\P{Cc}+$/u, 'expected a name')
  .refine(isNameLength, `over the limit of ${MAX_NAME_LENGTH} characters`);
const handle = word.refine(isNameLength, `over the limit of ${MAX_NAME_LENGTH} characters`);
const stamp = z.strictObject({ seq: number, at: number });
const fileId = z
  .string()
  .regex(
    /^F[0-9a-f]{32}(-preview)?$/,
    'expected the id of a file: F and 32 lower-case hex digits, and for a preview -preview after them',
  );
const wording = { text: longText, mentions: numbers };
const verbatim = z.strictObject({ via: word, parts: z.array(longText) });

const fields = z.strictObject;
const maybe = (shape: z.ZodRawShape): z.ZodRawShape => z.object(shape).partial().shape;

export const Header = fields({ format: z.literal(FORMAT), version: number, head: stamp });
export const End = fields({ lines: number });

export const RECORDS: Record<RecordKind, z.ZodType> = {
  server: fields({
    guests: z.enum(GUEST_POLICIES),
    purgedThrough: number,
    skipped: z.array(z.tuple([number, number])),
    ...maybe({ lobby: number, retention: z.number(), rewinds: z.array(stamp) }),
    ...maybe({ purgedEvents: z.record(word, number) }),
    ...maybe({ provider: text, passwordsOff: number }),
  }),
  user: fields({
    ...{ id: number, name, handle, role: z.enum(ROLES), kind: z.enum(['person', 'bot', 'anonymous']) },
    ...maybe({ displayName: name, passwordHash: word, banned: z.boolean(), introduced: stamp, seenAt: number }),
    ...maybe({ purgedThrough: number, blocked: numbers, picture: fileId, hook: number, pausedUntil: number }),
    ...maybe({ identity: fields({ issuer: text, subject: z.string() }), vouchedAt: number, erased: yes }),
  }),
  room: fields({
    ...{ id: number, createdAt: number, name, handle, access: z.enum(ACCESS_LEVELS) },
    ...maybe({ host: number, topic: upTo(1024), passwordHash: word, pair: numbers, enteredAt: number }),
    ...maybe({ optional: yes, archived: yes, title: name, group: numbers, pins: numbers }),
    ...maybe({ topicSet: fields({ at: number, ...maybe({ by: number, verbatim }) }) }),
    ...maybe({ accessBeforeLock: z.enum(ACCESS_LEVELS), openedTo: z.partialRecord(z.enum(ROLES), number) }),
    ...maybe({ deleted: stamp.extend({ users: numbers }), purged: fields({ through: number, sentAt: number }) }),
  }),
  membership: fields({
    ...{ room: number, user: number },
    ...maybe({ standing: z.enum(STANDINGS), seen: z.boolean(), alias: name, readThrough: number, readAt: number }),
    ...maybe({ readAhead: numbers, skipped: numbers, markedUnread: yes }),
    ...maybe({ since: number, notify: z.enum(NOTIFY_LEVELS), starred: yes, hiddenOn: z.array(word) }),
    ...maybe({ keptByLock: yes }),
  }),
  session: fields({
    ...{ id: word, user: number, gateway: word, via: word, receives: z.union([z.literal('all'), numbers]) },
    ...maybe({ credential: word, activeUntil: number, nickname: name, realName: text, away: text }),
  }),
  credential: fields({
    hash: word,
    user: number,
    kind: z.enum(CREDENTIAL_KINDS),
    usedAt: number,
    ...maybe({ guest: number, parent: word, label: upTo(256).regex(/^\P{Cc}+$/u, 'expected a name'), madeAt: number }),
  }),
  invitation: fields({ hash: word, issuer: number, issuedAt: number, ...maybe({ uses: number, lasts: number }) }),
  ticket: fields({ hash: word, issuedAt: number, ...maybe({ user: number, signedOut: z.enum(SIGN_OUT_REASONS) }) }),
  erasure: fields({
    user: number,
    withMessages: z.boolean(),
    ...maybe({ left: fields({ after: number, through: number }) }),
  }),
  subscription: fields({
    ...{ id: word, user: number, credential: word, endpoint: word, keys: fields({ p256dh: word, auth: word }) },
    ...maybe({ hidesText: yes }),
  }),
  round: fields({ through: number, owed: z.array(z.tuple([word], number)), ...maybe({ gateway: word }) }),
  bookmark: fields({ user: number, via: word, seq: number }),
  key: fields({ purpose: word, secret: text }),
};

const kind = z.enum(Object.keys(RECORDS) as RecordKind[]);
/** Format 1 stored presence too. Such a record is passed over, but its changes stay in the log until they are purged. */
const change = fields({
  kind: kind.or(z.literal('presence')),
  key: z.union([word, number]),
  record: z.unknown().optional(),
});
export const StoredRecord = change.extend({ record: z.looseObject({}) });

const attachment = {
  ...{ id: fileId, name: upTo(1024), type: upTo(255).regex(/^[ -~]+$/, 'expected a media type'), size: number },
  ...maybe({ width: number, height: number }),
};
const emoji = word.max(32);

export const File = fields({
  ...{ ...attachment, state: z.enum(['unsent', 'sent', 'picture']), owner: number, at: number },
  ...maybe({ room: number, message: number, key: text }),
});

export const Message = fields({
  ...{ id: number, at: number, room: number, author: number, ...wording },
  ...maybe({ alias: name, parent: number, thread: number, key: upTo(256), edited: stamp, deleted: stamp }),
  ...maybe({ callsAll: z.enum(ROOM_CALLS), online: numbers }),
  ...maybe({ extras: fields(maybe({ notice: yes, verbatim })) }),
  ...maybe({ files: z.array(fields({ ...attachment, ...maybe({ hasPreview: yes }) })) }),
  ...maybe({ reactions: z.array(fields({ emoji, count: number, users: numbers })) }),
});

const access = { users: numbers, ...maybe({ unlisted: numbers, by: number }) };
const someone = { user: number, ...maybe({ alias: name }) };

/** The fields that each type of event has besides those of `Event`. */
export const DETAILS: Record<EventType, z.ZodType> = {
  'message-sent': z.undefined(),
  'message-edited': fields(maybe({ alias: name })),
  'message-deleted': fields({ by: number, ...maybe({ alias: name, expired: z.boolean() }) }),
  'message-reacted': fields({ ...someone, emoji, isAdded: z.boolean(), count: number }),
  'room-created': fields(access),
  'room-gained': fields({ ...access, added: z.boolean() }),
  'room-lost': fields({ ...access, reason: z.enum(['left', 'removed', 'access']) }),
  'room-deleted': fields(access),
  'room-changed': fields(maybe({ by: number, changes: z.array(z.enum(ROOM_CHANGES)), hasPassword: z.boolean() })),
  'pin-changed': fields({ pin: number, isPinned: z.boolean(), by: number }),
  'room-read': fields({ user: number, through: number, ...maybe({ back: yes }) }),
  'preferences-changed': fields({ user: number }),
  'room-hidden': fields({ user: number, via: word, isHidden: z.boolean() }),
  'blocks-changed': fields({ user: number }),
  'pause-changed': fields({ user: number }),
  arrived: fields(someone),
  departed: fields(someone),
  renamed: fields({ ...someone, ...maybe({ displayName: name }) }),
  'user-introduced': fields({ user: number, ...maybe({ addedTo: numbers }) }),
  'user-changed': fields({ user: number }),
  'guest-admitted': fields({ user: number }),
  'status-changed': fields({
    user: number,
    sessions: number,
    active: z.boolean(),
    via: z.array(word),
    counted: z.boolean(),
    rooms: numbers,
  }),
  'listing-changed': fields({ users: numbers, rooms: numbers, listed: z.boolean() }),
  'session-ended': fields({ session: word, reason: word }),
  'records-changed': fields({ changes: z.array(change) }),
};

export const Event = fields({
  ...{ seq: number, at: number, type: z.enum(Object.keys(DETAILS) as EventType[]) },
  ...maybe({ room: number, message: number, details: z.unknown(), wording: fields(wording) }),
});
