import { z } from 'zod';
import { type FileId, isRefusal } from '../../core/index.js';
import { unlockRoom } from '../admission/index.js';
import { fitting, jsonBytes, optional } from '../delivery/index.js';
import { type Command, command, type RoamClient } from './command.js';
import { formatId, messageId, position, userId } from './ids.js';
import { threadsThatFit } from './pages.js';
import { othersEntering, withPresent } from './present.js';
import { renderMessage, renderRoomEvent, renderUser, renderUserIn } from './render.js';

const DEFAULT_AMOUNT = 50;

const text = z.string();
const room = text;
const localDisplayName = optional(text);
const amount = optional(z.int().min(0));

function reactionCommand(isAdded: boolean): Command<RoamClient> {
  return command({ room, messageId, emoji: text }, async ({ core, caller, roamer }: RoamClient, data) => {
    const target = { id: data.messageId, room: roamer.entered(data.room).id };
    const { emoji, count } = await core.reactions.set(caller, target, data.emoji, isAdded);
    return { emoji, count };
  });
}

/** The commands that name a room. */
export const ROOM_COMMANDS = {
  enter: command(
    { room, password: optional(text), after: optional(position), extras: optional(z.array(text)) },
    async (client: RoamClient, data, around) => {
      const key = await unlockRoom(client, client.address, client.caller, data.room, data.password);
      await othersEntering();
      const { room: entered, cursor } = await client.roamer.enter(data.room, { key, after: data.after }, data.extras);
      const place = { room: entered.handle, cursor: formatId('e', cursor) };
      return withPresent(client, entered, { field: 'present', around: around + jsonBytes(place) }, place);
    },
  ),

  exit: command({ room }, async ({ roamer }: RoamClient, data) => {
    await roamer.exit(data.room);
    return {};
  }),

  send: command(
    {
      room,
      content: text,
      parent: optional(messageId),
      token: optional(text),
      files: optional(z.array(text)),
      localDisplayName,
    },
    async ({ core, site, caller, roamer }: RoamClient, data) => {
      const { content, parent, token: key, localDisplayName: alias } = data;
      const draft = {
        room: roamer.entered(data.room).id,
        text: content,
        parent,
        key,
        alias,
        files: data.files as FileId[] | undefined,
        marksRead: true,
      };
      return { message: renderMessage({ core, site }, await core.messages.send(caller, draft)) };
    },
    'write',
  ),

  edit: command(
    { room, messageId, content: text, localDisplayName },
    async ({ core, site, caller, roamer }: RoamClient, data) => {
      const target = { id: data.messageId, room: roamer.entered(data.room).id, alias: data.localDisplayName };
      return { message: renderMessage({ core, site }, await core.messages.edit(caller, target, data.content)) };
    },
    'write',
  ),

  delete: command(
    { room, messageId, localDisplayName },
    async ({ core, caller, roamer }: RoamClient, data) => {
      const target = { id: data.messageId, room: roamer.entered(data.room).id, alias: data.localDisplayName };
      await core.messages.delete(caller, target).catch((error: unknown) => {
        if (!isRefusal(error, 'no-message')) throw error;
      });
      return {};
    },
    'write',
  ),

  react: reactionCommand(true),

  unreact: reactionCommand(false),

  typing: command(
    { room, thread: optional(messageId) },
    ({ core, caller, roamer }: RoamClient, data) => {
      core.typing.announce(caller, roamer.entered(data.room).id, data.thread);
      return {};
    },
    'local',
  ),

  'local-display-name': command({ room, localDisplayName }, async ({ core, caller, roamer }: RoamClient, data) => {
    const entered = roamer.entered(data.room);
    await core.memberships.setAlias(caller, entered.id, data.localDisplayName);
    return { user: renderUserIn(core, entered, caller.user) };
  }),

  invite: command({ room, user: text }, async ({ core, caller }: RoamClient, data) => {
    const byId = userId.safeParse(data.user).data;
    return { user: renderUser(await core.memberships.add(caller, data.room, byId ?? data.user)) };
  }),

  'get-users': command({ room, after: optional(userId) }, (client: RoamClient, data, around) =>
    withPresent(client, client.roamer.entered(data.room), { field: 'users', after: data.after, around }),
  ),

  'get-message': command({ room, messageId }, async ({ core, site, caller, roamer }: RoamClient, data) => ({
    message: renderMessage(
      { core, site },
      await core.history.message(caller, data.messageId, roamer.entered(data.room).id),
    ),
  })),

  'get-threads': command(
    { room, amount, before: optional(position) },
    async ({ core, site, caller, roamer }: RoamClient, data, around) => {
      const paging = { limit: data.amount ?? DEFAULT_AMOUNT, before: data.before };
      const messages = await core.history.threads(caller, roamer.entered(data.room).id, paging);
      return { messages: threadsThatFit({ core, site }, messages, around) };
    },
  ),

  'get-events': command(
    { room, amount, before: optional(position), after: optional(position) },
    async ({ core, site, caller, roamer }: RoamClient, data, around) => {
      const paging = { limit: data.amount ?? DEFAULT_AMOUNT, before: data.before, after: data.after };
      const { id } = roamer.entered(data.room);
      const { events, purged } = await core.history.events(caller, id, paging, roamer.logOf(id));
      const rendered = events.map((event) => renderRoomEvent({ core, site }, event));
      const keep = data.after === undefined ? 'last' : 'first';
      return { events: fitting(rendered, core.limits.pageBytes - around, keep), purged: purged || undefined };
    },
  ),
};
