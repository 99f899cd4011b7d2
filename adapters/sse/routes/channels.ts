import { z } from 'zod';
import { ACCESS_LEVELS } from '../../../core/index.js';
import { optional } from '../../delivery/index.js';
import type { Routes } from '../api.js';
import { formatId, roomRef, userRef } from '../ids.js';
import { IdParams } from '../parameters.js';
import { renderChannel, renderExtendedChannel, renderExtendedUser } from '../render.js';
import { Channel, Channels, ExtendedChannel, Id, Users } from '../shapes.js';
import { waitForTurn } from '../turn.js';

const tags = ['Channels'];
const MOST_NAMED = 100;
const MOST_LOSING = 20;
const Access = z.enum(ACCESS_LEVELS);

export const channelRoutes: Routes = (api, { core, guard, site }) => {
  api.post(
    '/channels',
    {
      schema: {
        tags,
        operationId: 'createChannel',
        summary: 'Make a channel',
        body: z.object({ name: z.string(), access: optional(Access), optional: optional(z.boolean()) }),
        response: { 202: Channel },
      },
    },
    async ({ caller, body }, reply) => reply.code(202).send(renderChannel(await core.rooms.create(caller, body))),
  );

  api.delete(
    '/channels/:id',
    {
      schema: {
        tags,
        operationId: 'deleteChannel',
        summary: 'Delete a channel that holds no messages',
        params: IdParams,
        response: { 202: Id },
      },
    },
    async ({ caller, params }, reply) => {
      const { id } = await core.rooms.delete(caller, roomRef(params.id));
      return reply.code(202).send({ id: formatId('C', id) });
    },
  );

  api.get(
    '/channels',
    {
      schema: {
        tags,
        operationId: 'listChannels',
        summary: "The caller's channels, and those that they may join †",
        response: { 200: Channels },
      },
    },
    ({ caller }) => ({
      channels: core.rooms
        .of(caller)
        .map((room) => ({ ...renderExtendedChannel(room), ...core.preferences.of(caller.user, room.id) })),
      left: core.rooms.joinable(caller).map(renderExtendedChannel),
    }),
  );

  api.patch(
    '/channels/:id',
    {
      schema: {
        tags,
        operationId: 'changeChannel',
        summary: "Change a channel's settings †",
        params: IdParams,
        body: z.object({
          access: Access.optional(),
          keep_people: z.boolean().optional().describe('Those whom a narrower access would put out stay, as if added'),
          optional: z.boolean().optional().describe('When it becomes so, those who have written there stay'),
          archived: z.boolean().optional(),
          title: z.string().nullable().optional().describe('null takes it away'),
          topic: z.string().optional(),
          password: z.string().nullable().optional().describe('null takes it away'),
        }),
        response: { 202: ExtendedChannel },
      },
    },
    async ({ raw, caller, params, body }, reply) => {
      const room = await guard.hashing(site.addressOf(raw), () =>
        core.rooms.configure(caller, roomRef(params.id), { ...body, keepsPeople: body.keep_people }),
      );
      return reply.code(202).send(renderExtendedChannel(room));
    },
  );

  api.get(
    '/channels/:id/losing',
    {
      preHandler: waitForTurn,
      schema: {
        tags,
        operationId: 'listLosing',
        summary: 'Who would lose a channel if it had another access †',
        params: IdParams,
        querystring: z.object({ access: Access }),
        response: { 200: Users },
      },
    },
    ({ caller, params, query }) => {
      const users = core.rooms.wouldLose(caller, roomRef(params.id), query.access);
      return { users: users.slice(0, MOST_LOSING).map(renderExtendedUser), total: users.length };
    },
  );

  api.post(
    '/direct',
    {
      schema: {
        tags,
        operationId: 'openDirect',
        summary: 'The direct channel with one to eight others, made if need be †',
        body: z
          .object({ user: optional(z.string()), users: optional(z.array(z.string()).max(MOST_NAMED)) })
          .refine(({ user, users }) => (user === undefined) !== (users === undefined), 'expected either user or users'),
        response: { 202: ExtendedChannel },
      },
    },
    async ({ caller, body: { user = '', users = [user] } }, reply) =>
      reply.code(202).send(renderExtendedChannel(await core.rooms.with(caller, ...users.map(userRef)))),
  );
};
