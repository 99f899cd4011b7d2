import type { z } from 'zod';
import {
  type Attachment,
  mediumOf,
  type Message,
  type Notice,
  previewOf,
  type Reaction,
  type Room,
  type Status,
  type User,
} from '../../core/index.js';
import type { Site } from '../admission/index.js';
import type { Source } from '../contract/index.js';
import { timestamp } from '../delivery/index.js';
import { formatId } from './ids.js';
import type * as shapes from './shapes.js';

export function renderUser({ id, name }: User): z.infer<typeof shapes.User> {
  return { id: formatId('U', id), name };
}

export function renderExtendedUser(user: User): z.infer<typeof shapes.ExtendedUser> {
  const { handle, displayName, picture, role, kind, banned = false, erased } = user;
  return { ...renderUser(user), handle, display_name: displayName, picture, role, kind, banned, erased };
}

export function renderBlocked({ blocked = [] }: User): string[] {
  return blocked.map((user) => formatId('U', user));
}

export function renderPause({ pausedUntil }: User): z.infer<typeof shapes.Pause> {
  return { paused_until: pausedUntil === undefined ? undefined : timestamp(pausedUntil) };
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

export function renderFile(file: Attachment, site: Site): z.infer<typeof shapes.File> {
  const { id, name, type, size, width, height, hasPreview } = file;
  const preview = hasPreview && site.pathOf(previewOf(id));
  return { id, name, type, size, url: site.pathOf(id), medium: mediumOf(file), width, height, preview_url: preview };
}

export function renderReaction({ emoji, count, users }: Reaction): z.infer<typeof shapes.Reaction> {
  return { emoji, count, users: users.map((user) => formatId('U', user)) };
}

/** Upstream's clients know no files. */
function renderPlainMessage(message: Message, { site }: Source): z.infer<typeof shapes.Message> {
  return renderMessage(message, site.withLinks(message));
}

export function renderOwnMessage(message: Message, { site }: Source): z.infer<typeof shapes.OwnMessage> {
  const rendered = renderMessage(message, message.text);
  return message.files ? { ...rendered, files: message.files.map((file) => renderFile(file, site)) } : rendered;
}

function renderMessage(message: Message, body: string): z.infer<typeof shapes.Message> {
  const { parent, edited, deleted } = message;
  return {
    at: timestamp(message.at),
    channel: formatId('C', message.room),
    sender: formatId('U', message.author),
    id: formatId('M', message.id),
    body,
    parent: parent && formatId('M', parent),
    edited_at: edited && timestamp(edited.at),
    deleted_at: deleted && timestamp(deleted.at),
  };
}

export function renderExtendedMessage(message: Message, source: Source): z.infer<typeof shapes.ExtendedMessage> {
  const { id, room, mentions, thread, alias, parentAuthor, callsAll, replies, reactions } = message;
  return {
    ...renderOwnMessage(message, source),
    reactions: reactions?.map(renderReaction),
    mentions: mentions.map((user) => formatId('U', user)),
    thread: thread && formatId('M', thread),
    alias,
    parent_sender: parentAuthor && formatId('U', parentAuthor),
    calls_all: callsAll,
    notice: message.extras?.notice,
    replies: replies && { count: replies.count, last_at: timestamp(replies.lastAt) },
    pinned: source.core.directory.findRoom(room)?.pins?.includes(id) === true || undefined,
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
  plain: { user: renderUser, channel: renderChannel, message: renderPlainMessage },
  extended: { user: renderExtendedUser, channel: renderExtendedChannel, message: renderExtendedMessage },
} as const;

export type View = keyof typeof VIEWS;
