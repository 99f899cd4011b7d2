import {
  announced,
  type Core,
  type Event,
  type EventType,
  type Micros,
  noticesOf,
  PERSONAL_EVENTS,
  TYPING_LASTS_MS,
  type Typist,
} from '../../core/index.js';
import type { Source } from '../contract/index.js';
import { timestamp } from '../delivery/index.js';
import { formatId } from './ids.js';
import { renderExceptions } from './reading.js';
import {
  renderBlocked,
  renderPause,
  renderExtendedChannel,
  renderExtendedMessage,
  renderExtendedUser,
  renderNotice,
  renderStatus,
  type View,
  VIEWS,
} from './render.js';
import type { ExtendedEvent, Notice, Of, TypingEvent } from './shapes.js';

type ApiEvent = Of<typeof ExtendedEvent>;

const PLAIN_EVENTS = ['user-introduced', 'message-sent', 'message-deleted'] as const;

/** What each view is told of, beyond the rooms that its own user gains and loses. */
export const EVENTS_OF: Record<View, readonly EventType[]> = {
  plain: PLAIN_EVENTS,
  extended: [
    ...PLAIN_EVENTS,
    ...([
      'message-edited',
      'message-reacted',
      'user-changed',
      'room-changed',
      ...PERSONAL_EVENTS,
      'pin-changed',
      'status-changed',
      'room-gained',
      'room-lost',
    ] as const),
  ],
};

export interface Viewpoint {
  readonly view: View;
  /** For a gain or loss of a room: it is someone else's. */
  readonly isOnlooker?: boolean;
  /** For a gain: the room has been lost again, so it comes as a tombstone. */
  readonly lostAt?: Micros;
  /** For a gain: the room has older messages than those that follow. */
  readonly more?: boolean;
}

/** The event as the stream carries it. Nothing if it has no form there. */
export function renderEvent(source: Source, event: Event, viewpoint: Viewpoint): Partial<ApiEvent> | undefined {
  const { core } = source;
  const { directory } = core;
  const render = VIEWS[viewpoint.view];
  switch (event.type) {
    case 'message-sent':
      return { type: 'message', event: 'sent', ...render.message(event.message, source) };
    case 'message-deleted': {
      const { thread } = event.message;
      const place = { channel: formatId('C', event.room), thread: thread && formatId('M', thread) };
      return {
        type: 'message',
        event: 'deleted',
        at: timestamp(event.at),
        id: formatId('M', event.message.id),
        ...(viewpoint.view === 'extended' && place),
      };
    }
    case 'user-introduced':
      return { type: 'user', event: 'created', at: timestamp(event.at), ...render.user(directory.user(event.user)) };
    case 'room-created':
    case 'room-gained': {
      if (event.type === 'room-gained' && viewpoint.isOnlooker) return renderPeople(core, 'joined', event);
      const room = directory.room(event.room);
      const goneAt = viewpoint.lostAt ?? room.deleted?.at;
      const more = viewpoint.more === true || undefined;
      const isNew = (event.type === 'room-created' && viewpoint.view === 'extended') || undefined;
      if (goneAt === undefined) return { type: 'channel', event: 'created', ...render.channel(room), more, new: isNew };
      return {
        type: 'channel',
        event: 'created',
        ...VIEWS.plain.channel(room),
        name: '',
        deleted_at: timestamp(goneAt),
      };
    }
    case 'room-lost':
    case 'room-deleted':
      if (event.type === 'room-lost' && viewpoint.isOnlooker) return renderPeople(core, 'left', event);
      return { type: 'channel', event: 'deleted', at: timestamp(event.at), id: formatId('C', event.room) };
    default:
      return renderExtension(source, event);
  }
}

function renderExtension(source: Source, event: Event): ApiEvent | undefined {
  const { core } = source;
  const { directory } = core;
  const at = timestamp(event.at);
  switch (event.type) {
    case 'message-edited': {
      const { channel, id, body, mentions, calls_all } = renderExtendedMessage(event.message, source);
      return { type: 'message', event: 'edited', at, channel, id, body, mentions, calls_all };
    }
    case 'message-reacted': {
      const ids = {
        channel: formatId('C', event.room),
        id: formatId('M', event.message.id),
        user: formatId('U', event.user),
      };
      return {
        type: 'reaction',
        event: event.isAdded ? 'added' : 'removed',
        at,
        ...ids,
        emoji: event.emoji,
        count: event.count,
      };
    }
    case 'user-changed':
      return { type: 'user', event: 'updated', at, ...renderExtendedUser(directory.user(event.user)) };
    case 'room-changed': {
      const room = directory.room(event.room);
      if (room.deleted) return undefined;
      return { type: 'channel', event: 'updated', ...renderExtendedChannel(room), notices: renderNotices(core, event) };
    }
    case 'pin-changed': {
      const ids = { channel: formatId('C', event.room), id: formatId('M', event.pin), by: formatId('U', event.by) };
      return { type: 'pin', event: event.isPinned ? 'added' : 'removed', at, ...ids };
    }
    case 'preferences-changed': {
      const channel = formatId('C', event.room);
      return { type: 'preferences', event: 'changed', at, channel, ...core.preferences.of(event.user, event.room) };
    }
    case 'blocks-changed':
      return { type: 'blocks', event: 'changed', at, users: renderBlocked(directory.user(event.user)) };
    case 'pause-changed':
      return { type: 'pause', event: 'changed', at, ...renderPause(directory.user(event.user)) };
    case 'room-read':
      return {
        type: 'channel',
        event: 'read',
        at,
        id: formatId('C', event.room),
        read_through: formatId('M', event.through),
        back: event.back,
        ...renderExceptions(core.reading.stateIn(event.user, event.room)),
      };
    case 'status-changed':
      return { type: 'presence', event: 'changed', at, user: formatId('U', event.user), ...renderStatus(event) };
    default:
      return undefined;
  }
}

export function renderTyping({ room, user, thread }: Typist): Of<typeof TypingEvent> {
  const ids = { channel: formatId('C', room), user: formatId('U', user), thread: thread && formatId('M', thread) };
  return { type: 'typing', event: 'started', ...ids, expires_in: TYPING_LASTS_MS / 1000 };
}

function renderPeople(
  core: Core,
  change: 'joined' | 'left',
  event: Event<'room-gained' | 'room-lost'>,
): ApiEvent | undefined {
  const users = announced(event).map((user) => formatId('U', user));
  if (users.length === 0) return undefined;
  const notices = renderNotices(core, event);
  return { type: 'people', event: change, at: timestamp(event.at), channel: formatId('C', event.room), users, notices };
}

function renderNotices({ directory }: Core, event: Parameters<typeof noticesOf>[0]): Of<typeof Notice>[] | undefined {
  const notices = noticesOf(event, directory.room(event.room));
  return notices.length > 0 ? notices.map(renderNotice) : undefined;
}
