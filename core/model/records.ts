import type { FileId, GatewayId, MessageId, RoomId, Seq, SessionId, SubscriptionId, TokenHash, UserId } from './ids.js';
import type { Verbatim } from './message.js';
import type { Micros } from './time.js';

export const ROLES = ['guest', 'member', 'admin'] as const;
export const ACCESS_LEVELS = ['open', 'members', 'private'] as const;
export const GUEST_POLICIES = ['limited', 'trusted', 'off'] as const;

export const NOTIFY_LEVELS = ['all', 'mentions', 'none'] as const;
export const CREDENTIAL_KINDS = ['login', 'visit', 'bot', 'hook', 'app'] as const;
export const STANDINGS = ['added', 'joined', 'left', 'removed'] as const;

export type Role = (typeof ROLES)[number];
export type Access = (typeof ACCESS_LEVELS)[number];
export type GuestPolicy = (typeof GUEST_POLICIES)[number];
export type Notify = (typeof NOTIFY_LEVELS)[number];

/** When an event happened, and where in the sequence. */
export interface Stamp {
  readonly seq: Seq;
  readonly at: Micros;
}

export interface Server {
  readonly guests: GuestPolicy;
  readonly lobby?: RoomId;
  /** The last purged deletion of a room, in format 1. Later ones are noted with the users whom they concern. */
  readonly purgedThrough: Seq;
  /** For each type of event that is kept for only a week, the last that was purged. */
  readonly purgedEvents?: Readonly<Partial<Record<string, Seq>>>;
  /** Restores skipped the numbers strictly between each pair. */
  readonly skipped: readonly (readonly [Seq, Seq])[];
  /** The retention that a gateway last started with. */
  readonly retention?: Micros;
  /** The issuer that people may sign in through. */
  readonly provider?: string;
  /** Since when it has taken no passwords. */
  readonly passwordsOff?: Micros;
  /** The last event before each of the latest times that the clock leapt back. */
  readonly rewinds?: readonly Stamp[];
}

/** Who someone is to a provider of single sign-on. */
export interface Identity {
  readonly issuer: string;
  readonly subject: string;
}

export interface User {
  readonly id: UserId;
  readonly name: string;
  readonly handle: string;
  readonly role: Role;
  readonly kind: 'person' | 'bot' | 'anonymous';
  /** A bot that is a webhook, and the room that it posts in. */
  readonly hook?: RoomId;
  readonly displayName?: string;
  readonly picture?: FileId;
  readonly passwordHash?: string;
  readonly identity?: Identity;
  /** When they last came through their provider. */
  readonly vouchedAt?: Micros;
  readonly banned?: boolean;
  /** Only the id is theirs. They count as banned. */
  readonly erased?: true;
  /** Those whom they have blocked. */
  readonly blocked?: readonly UserId[];
  /** Until then they are notified of nothing. */
  readonly pausedUntil?: Micros;
  /** The event that made them known to everyone. An anonymous guest has none until they write. */
  readonly introduced?: Stamp;
  /** Kept for guests not yet introduced, who are removed when idle. */
  readonly seenAt?: Micros;
  /** The last event by which they lost a room that has been purged since. */
  readonly purgedThrough?: Seq;
}

export interface Room {
  readonly id: RoomId;
  readonly createdAt: Micros;
  readonly name: string;
  readonly handle: string;
  readonly access: Access;
  readonly host?: UserId;
  /** Nobody is in it by their role alone: they have to join. */
  readonly optional?: true;
  readonly archived?: true;
  readonly title?: string;
  readonly topic?: string;
  /** Who last set the topic, or the title while there was no topic. The operator has no `by`. */
  readonly topicSet?: { readonly at: Micros; readonly by?: UserId; readonly verbatim?: Verbatim };
  readonly pins?: readonly MessageId[];
  readonly passwordHash?: string;
  /** For a room that is private only because it was locked with its password: what unlocking gives back. */
  readonly accessBeforeLock?: Access;
  /** When each role was last let in all at once. It stands for the `since` of those who have no membership on record. */
  readonly openedTo?: Readonly<Partial<Record<Role, Seq>>>;
  /** The people of a direct room: a `pair` if they are two, and a `group` if more. */
  readonly pair?: readonly UserId[];
  readonly group?: readonly UserId[];
  /** When a session was last in it by entering, to the hour. Only while it has this does it log who comes and goes. */
  readonly enteredAt?: Micros;
  readonly deleted?: Stamp & { readonly users: readonly UserId[] };
  /** The latest deletion that was purged, and when the youngest purged message was sent. */
  readonly purged?: { readonly through: Seq; readonly sentAt: Micros };
}

/** Nothing for a room that is not direct. */
export function directPeople({ pair, group }: Pick<Room, 'pair' | 'group'>): readonly UserId[] | undefined {
  return pair ?? group;
}

/** Someone `added` is in whatever their role. Someone who `joined` an optional room is in while their role admits them. */
export type Standing = (typeof STANDINGS)[number];

/** What is on record about one user in one room. Most who are in a room by their role have none. */
export interface Membership {
  readonly room: RoomId;
  readonly user: UserId;
  readonly standing?: Standing;
  /** They were in by their role, and count as `added` only while the room is locked. */
  readonly keptByLock?: true;
  /** A bot or anonymous guest has entered or written here. */
  readonly seen?: boolean;
  /** The user's display name in this room. */
  readonly alias?: string;
  readonly readThrough?: Seq;
  /** The moment that a client gave for that, if it goes by time. */
  readonly readAt?: Micros;
  /** Messages after the marker that they have read, such as replies in a thread. Ascending. */
  readonly readAhead?: readonly Seq[];
  /** Calls on them that the marker passed, and that were never on screen. Ascending. */
  readonly skipped?: readonly Seq[];
  /** They put the marker there as a reminder, and have not read on since. */
  readonly markedUnread?: true;
  /** Nothing up to here is news to them. Without it, that is the making of their account. */
  readonly since?: Seq;
  readonly notify?: Notify;
  readonly starred?: true;
  /** The protocols on which they have put the room out of sight. */
  readonly hiddenOn?: readonly string[];
}

/** A live, signed-in connection. */
export interface Session {
  readonly id: SessionId;
  readonly user: UserId;
  readonly gateway: GatewayId;
  /** The adapter's name for its protocol. */
  readonly via: string;
  /** Which of its user's rooms the connection receives. */
  readonly receives: 'all' | readonly RoomId[];
  readonly credential?: TokenHash;
  /** Absent while idle. */
  readonly activeUntil?: Micros;
  /** A name that an anonymous guest holds alone, for as long as the session lasts. */
  readonly nickname?: string;
  /** Free text that such a guest gave about themselves, to be shown beside the nickname. */
  readonly realName?: string;
  /** What its user said on leaving it. */
  readonly away?: string;
}

/** How far the log was when someone last hung up on a protocol that cannot resume. */
export interface Bookmark {
  readonly user: UserId;
  readonly via: string;
  readonly seq: Seq;
}

export interface Credential {
  readonly hash: TokenHash;
  readonly user: UserId;
  /** A `visit` starts as an anonymous guest, and an account may be bound to it. An `app` is an app password. */
  readonly kind: (typeof CREDENTIAL_KINDS)[number];
  /** The guest to whom a visit goes back when its account is unbound. */
  readonly guest?: UserId;
  /** The app password that signed a visit in, and that it ends with. */
  readonly parent?: TokenHash;
  /** For its owner to know it by: the browser, or what they called an app password. */
  readonly label?: string;
  readonly madeAt?: Micros;
  readonly usedAt: Micros;
}

export interface Invitation {
  readonly hash: TokenHash;
  readonly issuer: UserId;
  readonly issuedAt: Micros;
  /** How many more it admits. Without it, one. */
  readonly uses?: number;
  /** Without it, a day. */
  readonly lasts?: Micros;
}

/** Why a token was ended from elsewhere. */
export const SIGN_OUT_REASONS = ['ended', 'password-changed', 'password-reset', 'erased'] as const;
export type SignOutReason = (typeof SIGN_OUT_REASONS)[number];

/** A secret that works once. With a `user` it signs them in, and without one it has been spent. */
export interface Ticket {
  readonly hash: TokenHash;
  readonly issuedAt: Micros;
  readonly user?: UserId;
  /** The spent secret was a token, and this is why it ended. */
  readonly signedOut?: SignOutReason;
}

/** What is left to do about someone who is being erased. */
export interface Erasure {
  readonly user: UserId;
  readonly withMessages: boolean;
  /** The stretch of the log that may still name them. Absent until they have lost their name. */
  readonly left?: { readonly after: Seq; readonly through: Seq };
}

/** Where a device takes notifications while it has no connection. The core does not look into its address and keys. */
export interface Subscription {
  readonly id: SubscriptionId;
  readonly user: UserId;
  /** The sign-in that it ends with. */
  readonly credential: TokenHash;
  readonly endpoint: string;
  readonly keys: { readonly p256dh: string; readonly auth: string };
  readonly hidesText?: true;
}

/** One notification that is still to be sent. It is about the last of these messages that is then due. */
export type Owed = readonly [SubscriptionId, RoomId, ...MessageId[]];

/** Which gateway sends the notifications, and how far it has come: all up to `through` are sent, apart from those `owed`. */
export interface Round {
  readonly gateway?: GatewayId;
  readonly through: Seq;
  readonly owed: readonly Owed[];
}

/** A secret of the server's own, which all its gateways share. */
export interface Key {
  readonly purpose: string;
  readonly secret: string;
}

/** Everything that the core keeps in memory. Records are immutable: a change replaces one whole. */
export interface Records {
  server: Server;
  user: User;
  room: Room;
  membership: Membership;
  session: Session;
  credential: Credential;
  invitation: Invitation;
  subscription: Subscription;
  round: Round;
  key: Key;
  bookmark: Bookmark;
  ticket: Ticket;
  erasure: Erasure;
}

export type RecordKind = keyof Records;
export type RecordKey = string | number;

/** A record as it now stands, or without `record`, its removal. */
export interface Change<Kind extends RecordKind = RecordKind> {
  readonly kind: Kind;
  readonly key: RecordKey;
  readonly record?: Records[Kind];
}

/** A record before and after a change. One that was made has no `before`, and one that was removed no `after`. */
export type Replacement = {
  [Kind in RecordKind]: { readonly kind: Kind; readonly before?: Records[Kind]; readonly after?: Records[Kind] };
}[RecordKind];
