export type { Audience, Audiences } from './access/audiences.js';
export { hasBlocked } from './access/writing.js';
export type { Position } from './catch-up/positions.js';
export type { Replay } from './catch-up/replay.js';
export type { Snapshot, SnapshotEvent } from './catch-up/snapshot.js';
export { type List, LISTS, type StaleList } from './catch-up/stale-lists.js';
export type { Sighting } from './catch-up/user-replay.js';
export { Core, type CoreOptions } from './core.js';
export type { Incoming } from './files/uploads.js';
export type { Place } from './identity/devices.js';
export { TICKET_LASTS } from './identity/tickets.js';
export { type Page, paginate } from './ledger/pages.js';
export type * from './ledger/shelf.js';
export type * from './ledger/store.js';
export { inTurn, takeTurn } from './ledger/turns.js';
export { REACTORS_NAMED } from './messages/reactions.js';
export { TYPING_LASTS_MS, type Typist } from './messages/typing.js';
export { type Caller, OPERATOR, type SessionCaller } from './model/caller.js';
export { Directory } from './model/directory.js';
export * from './model/events.js';
export * from './model/file.js';
export type * from './model/ids.js';
export type { CoreLimits } from './model/limits.js';
export * from './model/message.js';
export { type Notice, noticesOf } from './model/notices.js';
export * from './model/records.js';
export * from './model/refusal.js';
export { newToken, type PasswordHasher, publicIdOf, randomWord, sameSecret } from './model/secrets.js';
export { isServiceName } from './model/names.js';
export { Index } from './model/table.js';
export * from './model/time.js';
export { MESSAGES_OWED, type Notification } from './notifications/notifications.js';
export { NEWS_LASTS } from './notifications/recipients.js';
export type { Device } from './notifications/subscriptions.js';
export type { SignIn } from './people/credentials.js';
export type { Hook } from './people/hooks.js';
export { expiryOf } from './people/invitations.js';
export { hasPassword, lapseOf } from './people/lapses.js';
export type { Entry } from './people/sessions.js';
export type { RoomKey } from './rooms/memberships.js';
export {
  actionIn,
  indexKeys,
  MAX_COUNTED,
  MAX_FILES,
  nameInText,
  nameKey,
  MAX_NAME_LENGTH,
  ROOM_CALLS,
  roomCallOf,
  cutAtFences,
  findMentions,
  withoutDirectionControls,
  withSkinTones,
  type RoomCall,
  type SearchKey,
} from './syntax/index.js';
