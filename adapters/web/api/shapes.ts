import type * as Shapes from '../../sse/shapes.js';

// The extended view of the API, as its routes' schemas have it. Ids of one kind sort in the order of their making.

type Of<Name extends keyof typeof Shapes> = Readonly<Shapes.Of<(typeof Shapes)[Name]>>;

export type User = Of<'ExtendedUser'>;
export type Role = User['role'];
/** The API calls it a channel. */
export type Room = Of<'ExtendedChannel'>;
export type Access = Room['access'];
export type Hook = Of<'Hook'>;
export type Ways = Of<'Ways'>;
export type AccountWays = Of<'AccountWays'>;
export type AppPassword = Of<'AppPassword'>;
export type SignIn = Of<'SignIn'>;
export type Invitations = Of<'Invitations'>;
export type Reading = Omit<Of<'Reading'>, 'mentions'>;
export type Preferences = Of<'Preferences'>;
export type Channels = Of<'Channels'>;
/** The browser has a `File` of its own. */
export type SentFile = Of<'File'>;
export type Reaction = Of<'Reaction'>;
export type Reactors = Of<'Reactors'>;
export type Typist = Of<'TypingEvent'>;
/** One of those that the stream only says have changed. */
export type List = Of<'ListEvent'>['list'];
/** What the stream tells only while it is open. */
export type Transient = Typist | Of<'ListEvent'>;
export type Notice = Of<'Notice'>;
/** The answer to a send has none of the extended fields. */
export type Message = Of<'Message'> & Partial<Of<'ExtendedMessage'>>;
export type Page = Omit<Of<'History'>, 'messages'> & { readonly messages: readonly Message[] };
export type Hits = Of<'Hits'>;
export type Status = Of<'Status'>;
export type People = Of<'People'>;
export type Users = Of<'Users'>;
export type Boot = Of<'ExtendedBoot'>;
export type ServerDetails = Of<'Server'>;
export type Guides = Of<'Guides'>;
export type ServerEvent = Of<'ExtendedEvent'> | ({ readonly type: 'message'; readonly event: 'sent' } & Message);
export type MessageChange = Extract<ServerEvent, { type: 'message' | 'pin' | 'reaction' }>;

export function changesMessage(event: ServerEvent): event is MessageChange {
  return event.type === 'message' || event.type === 'pin' || event.type === 'reaction';
}
