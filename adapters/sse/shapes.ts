import { z } from 'zod';
import {
  ACCESS_LEVELS,
  GUEST_POLICIES,
  LISTS,
  NOTIFY_LEVELS,
  ROLES,
  ROOM_CALLS,
  ROOM_CHANGES,
} from '../../core/index.js';

// The JSON that the API gives out. The OpenAPI document, the renderers' types and the web client's are made from these.

export * from './account-shapes.js';

export type Of<Shape> = z.output<Shape>;

const id = z.string();
const flag = z.literal(true).optional();
const time = z.string().describe('RFC 3339 in UTC, with six decimals');

export const User = z.object({ id, name: z.string() }).meta({ id: 'User' });

export const ExtendedUser = User.extend({
  handle: z.string(),
  display_name: z.string().optional(),
  picture: id.optional().describe('The id of a file'),
  role: z.enum(ROLES),
  kind: z.enum(['person', 'bot', 'anonymous']),
  banned: z.boolean(),
  erased: flag.describe('Only the id is still theirs'),
}).meta({ id: 'ExtendedUser' });

export const Channel = z.object({ at: time, id, name: z.string() }).meta({ id: 'Channel' });

export const ExtendedChannel = Channel.extend({
  handle: z.string(),
  access: z.enum(ACCESS_LEVELS),
  optional: flag.describe('Nobody is put in it: whoever its access admits may join'),
  archived: flag.describe('It can only be read'),
  title: z.string().optional().describe('To be shown in place of its name'),
  topic: z.string(),
  host: id.optional(),
  has_password: z.boolean(),
  pair: z.array(id).optional().describe('The two people of a one-to-one channel'),
  group: z.array(id).optional().describe('The people of a direct channel of three or more'),
}).meta({ id: 'ExtendedChannel' });

export const Hook = ExtendedUser.extend({
  channel: ExtendedChannel.optional().describe("Absent if it is gone, or none of the caller's"),
  revoked: z.boolean(),
}).meta({ id: 'Hook' });

export const Preferences = z
  .object({ notify: z.enum(NOTIFY_LEVELS), starred: z.boolean() })
  .meta({ id: 'Preferences' });

export const Pause = z.object({
  paused_until: time.optional().describe('Until then, the caller wants no notifications'),
});

export const ReadExceptions = z.object({
  read_ahead: z.array(id).optional().describe('Messages after the marker that are read, such as replies in a thread'),
  skipped: z.array(id).optional().describe('Calls before the marker that were never on screen, and are still new'),
  marked_unread: flag.describe('The marker was put there as a reminder, and has not moved on'),
});

export const Reading = z
  .object({
    read_through: id.optional().describe("The caller's read marker, a message id"),
    ...ReadExceptions.shape,
    unread: z.int().describe('Unread messages by others after the marker; counting stops at 100'),
    mentions: z.int().describe('Of those and the skipped, how many mention the caller; counting stops at 100'),
    calls: z.int().describe('Of those and the skipped, how many are in the inbox; counting stops at 100'),
  })
  .meta({ id: 'Reading' });

export const File = z
  .object({
    id,
    name: z.string().describe('As it was given, so never use it as a path'),
    type: z.string().describe('The media type of its content'),
    size: z.int(),
    url: z.string().describe('A path'),
    medium: z.enum(['image', 'audio', 'video']).optional().describe('It is served to be shown, and not as a download'),
    width: z.int().optional(),
    height: z.int().optional(),
    preview_url: z.string().optional(),
  })
  .meta({ id: 'File' });

export const Reaction = z
  .object({ emoji: z.string(), count: z.int(), users: z.array(id).describe('At most 20 of them') })
  .meta({ id: 'Reaction' });

export const Reactors = z.object({ users: z.array(ExtendedUser), more: z.boolean(), mine: z.boolean() });

const files = z.array(File).optional();

export const Message = z
  .object({
    at: time,
    channel: id,
    sender: id,
    id,
    body: z.string(),
    parent: id.optional(),
    edited_at: time.optional(),
    deleted_at: time.optional(),
  })
  .meta({ id: 'Message' });

/** The answer to a send or an edit. */
export const OwnMessage = Message.extend({ files });

export const ExtendedMessage = Message.extend({
  files,
  reactions: z.array(Reaction).optional(),
  mentions: z.array(id),
  thread: id.optional().describe("The root of a reply's thread"),
  alias: z.string().optional().describe('The display name that it was sent under'),
  parent_sender: id.optional().describe('Who wrote its parent'),
  calls_all: z.enum(ROOM_CALLS).optional().describe('It has an @room or an @here that counts'),
  replies: z.object({ count: z.int(), last_at: time }).optional().describe('For the root of a thread'),
  pinned: flag,
  notice: flag.describe('It was sent as a notice, which a bot should not answer'),
}).meta({ id: 'ExtendedMessage' });

export const Notice = z
  .object({
    id: id.describe('Sorts among the ids of messages. Notices of one change share it'),
    at: time,
    kind: z.enum([...ROOM_CHANGES, 'joined', 'added', 'left', 'removed']),
    by: id.optional().describe('Absent for the operator'),
    users: z.array(id).describe('Those who came or went'),
  })
  .meta({ id: 'Notice' });

const notices = z.array(Notice).optional();

export const Status = z
  .object({ status: z.enum(['active', 'idle', 'offline']), via: z.array(z.string()).describe('Protocols in use') })
  .meta({ id: 'Status' });

export const EXCERPT_LENGTH = 300;

export const MessagePage = z.object({
  messages: z.array(ExtendedMessage).describe('Oldest first'),
  more: z.boolean().describe('Whether there are more, in the direction of the paging'),
  parents: z.array(ExtendedMessage).describe(`Up to 100 that these reply to, each cut to ${EXCERPT_LENGTH} characters`),
});

export const History = MessagePage.extend({
  notices: notices.describe('If asked for: the newest 50 that the page spans'),
});

export const Hits = MessagePage.extend({
  before: id.optional().describe('Where to go on, if the search stopped early, perhaps with no hits'),
});

export const People = z.object({
  people: z.array(Status.extend({ user: id })),
  users: z.array(ExtendedUser).optional().describe('With `limit`: the same people'),
  counts: z.record(Status.shape.status, z.int()).optional().describe('With `limit`: how many match in each state'),
});

export const Users = z.object({ users: z.array(ExtendedUser), total: z.int().describe('How many match') });

const older = { more: flag.describe('It has older messages than those that come with it †') };

function event<const Type extends string, const Name extends string, Fields extends z.ZodRawShape>(
  type: Type,
  names: readonly Name[],
  fields: Fields,
): z.ZodObject<{ type: z.ZodLiteral<Type>; event: z.ZodLiteral<Name> } & Fields> {
  return z.object({ type: z.literal(type), event: z.literal(names), ...fields });
}

/** The plain stream has those that create, send and delete, with only the fields of the plain shapes. */
export const ExtendedEvent = z.union([
  event('message', ['sent'], ExtendedMessage.shape),
  event(
    'message',
    ['edited'],
    ExtendedMessage.pick({ at: true, id: true, channel: true, body: true, mentions: true, calls_all: true }).shape,
  ),
  event('message', ['deleted'], { at: time, id, channel: id, thread: id.optional() }),
  event('user', ['created', 'updated'], { at: time, ...ExtendedUser.shape }),
  event('channel', ['created', 'updated'], {
    ...ExtendedChannel.shape,
    ...older,
    notices,
    new: flag.describe('It was made just then, so nothing in it is unread'),
  }),
  event('channel', ['created'], { ...Channel.shape, deleted_at: time }),
  event('channel', ['deleted'], { at: time, id }),
  event('channel', ['read'], { at: time, id, read_through: id, back: flag, ...ReadExceptions.shape }),
  event('pin', ['added', 'removed'], { at: time, channel: id, id, by: id }),
  event('reaction', ['added', 'removed'], { at: time, channel: id, id, emoji: z.string(), user: id, count: z.int() }),
  event('preferences', ['changed'], { at: time, channel: id, ...Preferences.shape }),
  event('blocks', ['changed'], { at: time, users: z.array(id) }),
  event('pause', ['changed'], { at: time, ...Pause.shape }),
  event('people', ['joined', 'left'], { at: time, channel: id, users: z.array(id), notices }),
  event('presence', ['changed'], { at: time, user: id, ...Status.shape }),
]);

/** It has no position. */
export const TypingEvent = event('typing', ['started'], {
  channel: id,
  user: id,
  thread: id.optional(),
  expires_in: z.int(),
});

/** It has no position either. */
export const ListEvent = event('list', ['changed'], { list: z.enum(LISTS) });

const snapshot = {
  resume_point: z.int(),
  heartbeat: z.int().describe('The longest silence, in seconds, that a client should bear'),
  more_users: flag.describe('`users` is not everyone †'),
  events: z.array(z.looseObject({ type: z.string(), event: z.string() })),
};

export const ExtendedBoot = z.object({
  ...snapshot,
  user: ExtendedUser,
  users: z.array(ExtendedUser),
  channels: z.array(ExtendedChannel.extend({ ...Reading.shape, ...Preferences.shape, ...older })),
  blocked: z.array(id),
  ...Pause.shape,
  messages: z.array(ExtendedMessage),
});

export const Boot = z.union([
  ExtendedBoot,
  z.object({
    ...snapshot,
    user: User,
    users: z.array(User),
    channels: z.array(Channel.extend(older)),
    messages: z.array(Message),
  }),
]);

export const Server = z.object({
  version: z.string(),
  public_url: z.string().optional(),
  guests: z.enum(GUEST_POLICIES),
  max_message_bytes: z.int(),
  max_file_bytes: z.int(),
  endpoints: z.array(
    z.object({
      protocol: z.string(),
      secure: z.boolean(),
      port: z.int().optional().describe('Absent if it shares the HTTP port'),
      path: z.string().optional(),
      fingerprint: z.string().optional().describe('Of the SSH host key'),
      local: z.boolean().optional().describe("It can be reached only from the server's own machine"),
    }),
  ),
});

const snippet = z.object({ label: z.string(), text: z.string(), note: z.string().optional() });

export const Guides = z.object({
  version: z.string(),
  guides: z.array(
    z.object({
      title: z.string(),
      text: z.string(),
      link: z.object({ text: z.string(), path: z.string() }).optional(),
      snippets: z.array(snippet).readonly(),
    }),
  ),
});

export const Channels = z.object({
  channels: z.array(ExtendedChannel.extend(Preferences.shape)),
  left: z.array(ExtendedChannel).describe('Those that the caller may join'),
});

export const WholeReading = Reading.extend(Preferences.shape);

export const Id = z.object({ id });
export const Nothing = z.undefined().describe('No content');
