import {
  type Core,
  directPeople,
  type Message,
  type Room,
  type RoomLogEvent,
  TYPING_LASTS_MS,
  type Typist,
  type User,
  type UserId,
  type Wording,
} from '../../core/index.js';
import type { Source } from '../contract/index.js';
import { timestamp } from '../delivery/index.js';
import { eventFrame } from './frames.js';
import { formatId } from './ids.js';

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
  { core: { directory }, site }: Source,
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
    files: message.files?.map(({ id, name, type, size }) => ({ id, name, type, size, url: site.pathOf(id) })),
    reactions: message.reactions?.map(({ emoji, count }) => ({ emoji, count })),
    notice: message.extras?.notice,
    edited: flag(isEdited),
    deleted: flag(message.deleted !== undefined),
  };
}

interface RoomEvent {
  readonly type: string;
  readonly id: string;
  readonly by?: object;
  readonly [field: string]: unknown;
}

const PRESENCE_NAMES = { arrived: 'enter', departed: 'exit' } as const;

/** An entry of a room's log. */
export function renderRoomEvent(source: Source, event: RoomLogEvent): RoomEvent {
  const { directory } = source.core;
  const id = formatId('e', event.seq);
  const room = directory.room(event.room);
  switch (event.type) {
    case 'message-sent':
      return { type: 'send', id, message: renderMessage(source, event.message, event.wording, false) };
    case 'message-edited': {
      const by = renderUser(directory.user(event.message.author), room, event.alias);
      return { type: 'edit', id, by, message: renderMessage(source, event.message, event.wording) };
    }
    case 'message-deleted': {
      const by = renderUser(directory.user(event.by), room, event.alias);
      return { type: 'delete', id, by, message: renderMessage(source, event.message) };
    }
    case 'message-reacted': {
      const { emoji, isAdded: added, count, message } = event;
      const user = renderUser(directory.user(event.user), room, event.alias);
      return { type: 'reaction', id, user, messageId: formatId('m', message.id), emoji, added, count };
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
export function roomEventFrame(source: Source, event: RoomLogEvent): Buffer {
  const { type, id, ...fields } = renderRoomEvent(source, event);
  const room = source.core.directory.room(event.room).handle;
  if (event.type === 'message-deleted')
    return eventFrame(type, { id, room, by: fields.by, messageId: formatId('m', event.message.id) });
  return eventFrame(type, { id, room, ...fields });
}

export function typingFrame(core: Core, { room: id, user, thread }: Typist): Buffer {
  const room = core.directory.room(id);
  const data = { room: room.handle, user: renderUserIn(core, room, user), thread: thread && formatId('m', thread) };
  return eventFrame('typing', { ...data, expiresInMs: TYPING_LASTS_MS });
}

/** A client is never told of its own user's arrival or departure. */
export function hiddenFrom(event: RoomLogEvent): UserId | undefined {
  return event.type === 'arrived' || event.type === 'departed' ? event.user : undefined;
}
