import { z } from 'zod';
import { ACCESS_LEVELS } from '../../../core/index.js';
import { optional } from '../../delivery/index.js';
import type { Routes } from '../api.js';
import { anchor, formatId, roomRef, userRef } from '../ids.js';
import { readingOf } from '../reading.js';
import { renderChannel, renderExtendedChannel } from '../render.js';
import { Channel, ExtendedChannel, Id, IdParams, Reading } from '../shapes.js';

const tags = ['Channels'];
const Access = z.enum(ACCESS_LEVELS);

export const channelRoutes: Routes = (api, { core, guard, site }) => {
  api.post(
    '/channels',
    {
      schema: {
        tags,
        operationId: 'createChannel',
        summary: 'Make a channel',
        body: z.object({ name: z.string(), access: optional(Access) }),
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
        summary: "The caller's channels, and those that they left and may join again †",
        response: { 200: z.object({ channels: z.array(ExtendedChannel), left: z.array(ExtendedChannel) }) },
      },
    },
    ({ caller }) => ({
      channels: core.rooms.of(caller).map(renderExtendedChannel),
      left: core.rooms.left(caller).map(renderExtendedChannel),
    }),
  );

  api.patch(
    '/channels/:id',
    {
      schema: {
        tags,
        operationId: 'changeChannel',
        summary: "Change a channel's access, topic or password †",
        params: IdParams,
        body: z.object({
          access: Access.optional(),
          topic: z.string().optional(),
          password: z.string().nullable().optional().describe('null takes it away'),
        }),
        response: { 202: ExtendedChannel },
      },
    },
    async ({ raw, caller, params, body }, reply) => {
      const room = await guard.hashing(site.addressOf(raw), () =>
        core.rooms.configure(caller, roomRef(params.id), body),
      );
      return reply.code(202).send(renderExtendedChannel(room));
    },
  );

  api.post(
    '/direct',
    {
      schema: {
        tags,
        operationId: 'openDirect',
        summary: 'The one-to-one channel with someone, made if need be †',
        body: z.object({ user: z.string() }),
        response: { 202: ExtendedChannel },
      },
    },
    async ({ caller, body }, reply) =>
      reply.code(202).send(renderExtendedChannel(await core.rooms.with(caller, userRef(body.user)))),
  );

  api.get(
    '/channels/:id/read',
    {
      schema: {
        tags,
        operationId: 'getReading',
        summary: "The caller's read marker and unread counts †",
        params: IdParams,
        response: { 200: Reading },
      },
    },
    ({ caller, params }) => readingOf(core, caller, core.rooms.get(caller, roomRef(params.id)).id),
  );

  api.put(
    '/channels/:id/read',
    {
      schema: {
        tags,
        operationId: 'markRead',
        summary: "Move the caller's read marker forward †",
        params: IdParams,
        body: z.object({ through: z.string().describe('A message id') }),
        response: { 200: Reading },
      },
    },
    async ({ caller, params, body }) => {
      const room = core.rooms.get(caller, roomRef(params.id));
      await core.memberships.markRead(caller, room.id, anchor(body.through) ?? 0);
      return readingOf(core, caller, room.id);
    },
  );
};
