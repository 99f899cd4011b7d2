import type { MessageId, RoomId, SessionId, UserId } from './ids.js';
import type { Message, Wording } from './message.js';
import type { Change, Stamp } from './records.js';

export type LossReason = 'left' | 'removed' | 'access';
export const ROOM_CHANGES = ['topic', 'title', 'archived', 'unarchived'] as const;
export type RoomChange = (typeof ROOM_CHANGES)[number];
/** `lapsed`: its gateway died or fell behind, so the client may resume. A lapsed single sign-on ends as `revoked`. */
export type EndReason = 'login' | 'logout' | 'password' | 'revoked' | 'ban' | 'lapsed';

/** How a user is connected, over all their sessions. */
export interface Status {
  readonly sessions: number;
  readonly active: boolean;
  readonly via: readonly string[];
}

interface InRoom {
  readonly room: RoomId;
  /** The session whose command this was. Only the gateway that took the command is sure to know. */
  readonly origin?: SessionId;
}

interface AboutMessage extends InRoom {
  /** As it stood when the event was committed or, in a replay, as it stands now. */
  readonly message: Message;
}

/** Lists exactly those whose access changed, so that nobody has to work out who was allowed where at the time. */
interface AccessChange extends InRoom {
  readonly users: readonly UserId[];
  /** Those of `users` who do not show among the room's people, and so come and go unannounced. */
  readonly unlisted?: readonly UserId[];
  readonly by?: UserId;
}

interface AboutSomeoneIn extends InRoom {
  readonly user: UserId;
  /** Their display name in the room at the time. */
  readonly alias?: string;
}

/** What each type of event says. */
interface Facts {
  'message-sent': AboutMessage & { readonly wording: Wording };
  'message-edited': AboutMessage & { readonly wording: Wording; readonly alias?: string };
  'message-deleted': AboutMessage & { readonly by: UserId; readonly alias?: string; readonly expired?: boolean };
  /** `count` is how many have that reaction after it. */
  'message-reacted': AboutMessage &
    AboutSomeoneIn & { readonly emoji: string; readonly isAdded: boolean; readonly count: number };
  'room-created': AccessChange;
  /** `added` tells an explicit add or a rejoin from a change of role or access. */
  'room-gained': AccessChange & { readonly added: boolean };
  'room-lost': AccessChange & { readonly reason: LossReason };
  'room-deleted': AccessChange;
  /** `changes` has those that the room is told of. `hasPassword` is there if that was set or removed. */
  'room-changed': InRoom & {
    readonly by?: UserId;
    readonly changes?: readonly RoomChange[];
    readonly hasPassword?: boolean;
  };
  'pin-changed': InRoom & { readonly pin: MessageId; readonly isPinned: boolean; readonly by: UserId };
  'room-read': InRoom & { readonly user: UserId; readonly through: number; readonly back?: true };
  'preferences-changed': InRoom & { readonly user: UserId };
  'room-hidden': InRoom & { readonly user: UserId; readonly via: string; readonly isHidden: boolean };
  'blocks-changed': { readonly user: UserId };
  'pause-changed': { readonly user: UserId };
  arrived: AboutSomeoneIn;
  departed: AboutSomeoneIn;
  renamed: AboutSomeoneIn & { readonly displayName?: string };
  /** Made known to everyone. `addedTo` holds the rooms that an anonymous guest was added to while unknown. */
  'user-introduced': { readonly user: UserId; readonly addedTo?: readonly RoomId[] };
  'user-changed': { readonly user: UserId };
  /** An anonymous guest, of whom nobody is told yet. */
  'guest-admitted': { readonly user: UserId };
  /** For those in `rooms`. `counted` is false when the number of sessions is no news to them. */
  'status-changed': Status & { readonly user: UserId; readonly rooms: readonly RoomId[]; readonly counted: boolean };
  /** They came to show among the people of these rooms, or ceased to, though nobody added or removed them. */
  'listing-changed': { readonly users: readonly UserId[]; readonly rooms: readonly RoomId[]; readonly listed: boolean };
  /** Ended from outside, while the connection was still open. */
  'session-ended': { readonly session: SessionId; readonly reason: EndReason };
  /** What a batch did to the records. It keeps every process's memory in step, and is for no client. */
  'records-changed': { readonly changes: readonly Change[] };
}

export type EventType = keyof Facts;
export type Fact<Type extends EventType = EventType> = { [T in Type]: { readonly type: T } & Facts[T] }[Type];
export type Event<Type extends EventType = EventType> = Fact<Type> & Stamp;

export const MESSAGE_EVENTS = ['message-sent', 'message-edited', 'message-deleted'] as const;
/** Those that name a message, and are purged with it. */
export const ABOUT_MESSAGES = [...MESSAGE_EVENTS, 'message-reacted'] as const;
export const ACCESS_EVENTS = ['room-created', 'room-gained', 'room-lost', 'room-deleted'] as const;
/** For their `user` alone. */
export const PERSONAL_EVENTS = ['room-read', 'preferences-changed', 'blocks-changed', 'pause-changed'] as const;
/** What a room's own log holds for every reader. Reactions are there for those who ask. */
export const ROOM_LOG_EVENTS = [...MESSAGE_EVENTS, 'arrived', 'departed', 'renamed'] as const;

export type MessageEvent = Event<(typeof MESSAGE_EVENTS)[number]>;
export type EventAboutMessage = Event<(typeof ABOUT_MESSAGES)[number]>;
export type AccessEvent = Event<(typeof ACCESS_EVENTS)[number]>;
export type RoomLogEvent = Event<(typeof ROOM_LOG_EVENTS)[number] | 'message-reacted'>;

export function isEvent<Type extends EventType>(event: Event, types: readonly Type[]): event is Event & Event<Type> {
  return (types as readonly EventType[]).includes(event.type);
}

export function isGain(event: AccessEvent): boolean {
  return event.type === 'room-created' || event.type === 'room-gained';
}

/** Those whose gain or loss of the room the others in it are told of. */
export function announced({ users, unlisted }: AccessEvent): readonly UserId[] {
  const unannounced = new Set(unlisted);
  return users.filter((user) => !unannounced.has(user));
}
