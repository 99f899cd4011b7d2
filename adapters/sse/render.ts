import type { z } from 'zod';
import type { Core, Message, Notice, Room, Status, User } from '../../core/index.js';
import { timestamp } from '../delivery/index.js';
import { formatId } from './ids.js';
import type * as shapes from './shapes.js';

export function renderUser({ id, name }: User): z.infer<typeof shapes.User> {
  return { id: formatId('U', id), name };
}

export function renderExtendedUser(user: User): z.infer<typeof shapes.ExtendedUser> {
  const { handle, displayName, role, kind, banned = false } = user;
  return { ...renderUser(user), handle, display_name: displayName, role, kind, banned };
}

export function renderBlocked({ blocked = [] }: User): string[] {
  return blocked.map((user) => formatId('U', user));
}

export function renderChannel({ createdAt, id, name }: Room): z.infer<typeof shapes.Channel> {
  return { at: timestamp(createdAt), id: formatId('C', id), name };
}

export function renderExtendedChannel(room: Room): z.infer<typeof shapes.ExtendedChannel> {
  const { handle, access, optional, archived, title, topic = '', host, passwordHash, pair, group } = room;
  return {
    ...renderChannel(room),
    handle,
    access,
    optional,
    archived,
    title,
    topic,
    host: host && formatId('U', host),
    has_password: passwordHash !== undefined,
    pair: pair?.map((user) => formatId('U', user)),
    group: group?.map((user) => formatId('U', user)),
  };
}

export function renderMessage(message: Message): z.infer<typeof shapes.Message> {
  const { parent, edited, deleted } = message;
  return {
    at: timestamp(message.at),
    channel: formatId('C', message.room),
    sender: formatId('U', message.author),
    id: formatId('M', message.id),
    body: message.text,
    parent: parent && formatId('M', parent),
    edited_at: edited && timestamp(edited.at),
    deleted_at: deleted && timestamp(deleted.at),
  };
}

export function renderExtendedMessage(message: Message, { directory }: Core): z.infer<typeof shapes.ExtendedMessage> {
  const { id, room, mentions, thread, alias, parentAuthor, callsAll, replies } = message;
  return {
    ...renderMessage(message),
    mentions: mentions.map((user) => formatId('U', user)),
    thread: thread && formatId('M', thread),
    alias,
    parent_sender: parentAuthor && formatId('U', parentAuthor),
    calls_all: callsAll,
    replies: replies && { count: replies.count, last_at: timestamp(replies.lastAt) },
    pinned: directory.findRoom(room)?.pins?.includes(id) === true || undefined,
  };
}

export function renderNotice({ seq, at, kind, by, users }: Notice): z.infer<typeof shapes.Notice> {
  const people = { by: by && formatId('U', by), users: users.map((user) => formatId('U', user)) };
  return { id: formatId('M', seq), at: timestamp(at), kind, ...people };
}

export function renderStatus({ sessions, active, via }: Status): z.infer<typeof shapes.Status> {
  const online = active ? 'active' : 'idle';
  return { status: sessions === 0 ? 'offline' : online, via: [...via] };
}

/** A client sees either the upstream API alone, or that with our extensions. */
export const VIEWS = {
  plain: { user: renderUser, channel: renderChannel, message: renderMessage },
  extended: { user: renderExtendedUser, channel: renderExtendedChannel, message: renderExtendedMessage },
} as const;

export type View = keyof typeof VIEWS;
