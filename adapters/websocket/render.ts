import {
  type Core,
  directPeople,
  type Message,
  type Room,
  type RoomLogEvent,
  type User,
  type UserId,
  type Wording,
} from '../../core/index.js';
import { timestamp } from '../delivery/index.js';
import { formatId } from './ids.js';
import { eventFrame } from './packets.js';

const flag = (isSet: boolean): true | undefined => isSet || undefined;

export function renderAccount(user: User): object | undefined {
  if (user.kind === 'anonymous') return undefined;
  return { email: '', displayName: user.displayName ?? user.name, pingName: user.handle };
}

export function renderUser(user: User, room?: Room, alias?: string): object {
  return {
    id: formatId('u', user.id),
    displayName: user.displayName ?? user.name,
    localDisplayName: alias,
    pingName: user.handle,
    account: flag(user.kind !== 'anonymous'),
    bot: flag(user.kind === 'bot'),
    host: flag(room?.host === user.id && !directPeople(room)),
    admin: flag(user.role === 'admin'),
  };
}

/** With the display name that they now have in the room. */
export function renderUserIn({ directory }: Core, room: Room, user: UserId): object {
  return renderUser(directory.user(user), room, directory.membership(room.id, user).alias);
}

export function renderRoom({ handle, name, access, optional, archived, title, topic }: Room): object {
  return { room: handle, name, access, optional, archived, title, topic };
}

/** As it stands, or in one of its earlier versions. */
export function renderMessage(
  { directory }: Core,
  message: Message,
  wording: Wording = message,
  isEdited = message.edited !== undefined,
): object {
  const room = directory.room(message.room);
  return {
    id: formatId('m', message.id),
    author: renderUser(directory.user(message.author), room, message.alias),
    content: wording.text,
    pinged: wording.mentions.map((user) => renderUser(directory.user(user), room)),
    time: timestamp(message.at),
    parent: message.parent && formatId('m', message.parent),
    edited: flag(isEdited),
    deleted: flag(message.deleted !== undefined),
  };
}

interface RoomEvent {
  readonly type: string;
  readonly id: string;
  readonly user?: object;
  readonly message?: object;
  readonly by?: object;
}

const PRESENCE_NAMES = { arrived: 'enter', departed: 'exit' } as const;

/** An entry of a room's log. */
export function renderRoomEvent(core: Core, event: RoomLogEvent): RoomEvent {
  const { directory } = core;
  const id = formatId('e', event.seq);
  const room = directory.room(event.room);
  switch (event.type) {
    case 'message-sent':
      return { type: 'send', id, message: renderMessage(core, event.message, event.wording, false) };
    case 'message-edited': {
      const by = renderUser(directory.user(event.message.author), room, event.alias);
      return { type: 'edit', id, by, message: renderMessage(core, event.message, event.wording) };
    }
    case 'message-deleted': {
      const by = renderUser(directory.user(event.by), room, event.alias);
      return { type: 'delete', id, by, message: renderMessage(core, event.message) };
    }
    case 'renamed': {
      const user = { ...directory.user(event.user), displayName: event.displayName };
      return { type: 'user', id, user: renderUser(user, room, event.alias) };
    }
    default:
      return { type: PRESENCE_NAMES[event.type], id, user: renderUser(directory.user(event.user), room, event.alias) };
  }
}

/** The same event as it is pushed to a client. */
export function roomEventFrame(core: Core, event: RoomLogEvent): Buffer {
  const { type, id, user, by, message } = renderRoomEvent(core, event);
  const room = core.directory.room(event.room).handle;
  if (event.type === 'message-deleted')
    return eventFrame(type, { id, room, by, messageId: formatId('m', event.message.id) });
  return eventFrame(type, { id, room, user, by, message });
}

/** A client is never told of its own user's arrival or departure. */
export function hiddenFrom(event: RoomLogEvent): UserId | undefined {
  return event.type === 'arrived' || event.type === 'departed' ? event.user : undefined;
}
