import { z } from 'zod';
import { isRefusal } from '../../core/index.js';
import { unlockRoom } from '../admission/index.js';
import { fitting, jsonBytes, optional } from '../delivery/index.js';
import { command, type RoamClient } from './command.js';
import { formatId, messageId, position, userId } from './ids.js';
import { threadsThatFit } from './pages.js';
import { othersEntering, withPresent } from './present.js';
import { renderMessage, renderRoomEvent, renderUser, renderUserIn } from './render.js';

const DEFAULT_AMOUNT = 50;

const text = z.string();
const room = text;
const localDisplayName = optional(text);
const amount = optional(z.int().min(0));

/** The commands that name a room. */
export const ROOM_COMMANDS = {
  enter: command(
    { room, password: optional(text), after: optional(position) },
    async (client: RoamClient, data, around) => {
      const key = await unlockRoom(client, client.address, client.caller, data.room, data.password);
      await othersEntering();
      const { room: entered, cursor } = await client.roamer.enter(data.room, { key, after: data.after });
      const place = { room: entered.handle, cursor: formatId('e', cursor) };
      return withPresent(client, entered, { field: 'present', around: around + jsonBytes(place) }, place);
    },
  ),

  exit: command({ room }, async ({ roamer }: RoamClient, data) => {
    await roamer.exit(data.room);
    return {};
  }),

  send: command(
    { room, content: text, parent: optional(messageId), token: optional(text), localDisplayName },
    async ({ core, caller, roamer }: RoamClient, data) => {
      const { content, parent, token: key, localDisplayName: alias } = data;
      const draft = { room: roamer.entered(data.room).id, text: content, parent, key, alias };
      return { message: renderMessage(core, await core.messages.send(caller, draft)) };
    },
    'write',
  ),

  edit: command(
    { room, messageId, content: text, localDisplayName },
    async ({ core, caller, roamer }: RoamClient, data) => {
      const target = { id: data.messageId, room: roamer.entered(data.room).id, alias: data.localDisplayName };
      return { message: renderMessage(core, await core.messages.edit(caller, target, data.content)) };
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

  'get-message': command({ room, messageId }, async ({ core, caller, roamer }: RoamClient, data) => ({
    message: renderMessage(core, await core.history.message(caller, data.messageId, roamer.entered(data.room).id)),
  })),

  'get-threads': command(
    { room, amount, before: optional(position) },
    async ({ core, caller, roamer }: RoamClient, data, around) => {
      const paging = { limit: data.amount ?? DEFAULT_AMOUNT, before: data.before };
      const messages = await core.history.threads(caller, roamer.entered(data.room).id, paging);
      return { messages: threadsThatFit(core, messages, around) };
    },
  ),

  'get-events': command(
    { room, amount, before: optional(position), after: optional(position) },
    async ({ core, caller, roamer }: RoamClient, data, around) => {
      const paging = { limit: data.amount ?? DEFAULT_AMOUNT, before: data.before, after: data.after };
      const { events, purged } = await core.history.events(caller, roamer.entered(data.room).id, paging);
      const rendered = events.map((event) => renderRoomEvent(core, event));
      const keep = data.after === undefined ? 'last' : 'first';
      return { events: fitting(rendered, core.limits.pageBytes - around, keep), purged: purged || undefined };
    },
  ),
};
