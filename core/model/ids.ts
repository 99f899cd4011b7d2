type Id<Base, Kind> = Base & { readonly kind: Kind };

/** A place in the one server-wide order of events. 0 lies before the first. */
export type Seq = number;

// Users, rooms and messages take the number of the event that made them.
export type UserId = Id<Seq, 'user'>;
export type RoomId = Id<Seq, 'room'>;
export type MessageId = Id<Seq, 'message'>;

/** Random, since an upload is no event. */
export type FileId = Id<string, 'file'>;
export type SessionId = Id<string, 'session'>;
export type GatewayId = Id<string, 'gateway'>;
export type SubscriptionId = Id<string, 'subscription'>;
export type TokenHash = Id<string, 'token hash'>;

/** A room's id, or its name or handle in any letter case. */
export type RoomRef = RoomId | string;

/** A user's id, or their name or handle in any letter case. */
export type UserRef = UserId | string;
