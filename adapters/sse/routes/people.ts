import { z } from 'zod';
import { unlockRoom } from '../../admission/index.js';
import { optional } from '../../delivery/index.js';
import type { Routes } from '../api.js';
import { formatId, roomRef, userRef } from '../ids.js';
import { renderExtendedChannel, renderStatus } from '../render.js';
import { ExtendedChannel, Id, IdParams, Nothing, People } from '../shapes.js';

const tags = ['People'];

export const peopleRoutes: Routes = (api, { core, guard, site }) => {
  api.get(
    '/channels/:id/people',
    {
      schema: {
        tags,
        operationId: 'listPeople',
        summary: 'Who is in a channel, and how each is connected †',
        params: IdParams,
        response: { 200: People },
      },
    },
    ({ caller, params }) => ({
      people: core.memberships
        .list(caller, roomRef(params.id))
        .map(({ id }) => ({ user: formatId('U', id), ...renderStatus(core.sessions.statusOf(id)) })),
    }),
  );

  api.post(
    '/channels/:id/people',
    {
      schema: {
        tags,
        operationId: 'addPerson',
        summary: 'Add someone to a channel †',
        params: IdParams,
        body: z.object({ user: z.string() }),
        response: { 202: Id },
      },
    },
    async ({ caller, params, body }, reply) => {
      const { id } = await core.memberships.add(caller, roomRef(params.id), userRef(body.user));
      return reply.code(202).send({ id: formatId('U', id) });
    },
  );

  api.delete(
    '/channels/:id/people/:user',
    {
      schema: {
        tags,
        operationId: 'removePerson',
        summary: 'Remove someone from a channel †',
        params: IdParams.extend({ user: z.string() }),
        response: { 204: Nothing },
      },
    },
    async ({ caller, params }, reply) => {
      await core.memberships.remove(caller, roomRef(params.id), userRef(params.user));
      return reply.code(204).send();
    },
  );

  api.post(
    '/channels/:id/join',
    {
      schema: {
        tags,
        operationId: 'joinChannel',
        summary: 'Join a channel again, or by its password †',
        params: IdParams,
        body: z.object({ password: optional(z.string()) }),
        response: { 202: ExtendedChannel },
      },
    },
    async ({ raw, caller, params, body: { password } }, reply) => {
      const ref = roomRef(params.id);
      const key = await unlockRoom({ core, guard }, site.addressOf(raw), caller, ref, password);
      return reply.code(202).send(renderExtendedChannel(await core.memberships.join(caller, ref, key)));
    },
  );

  api.post(
    '/channels/:id/leave',
    {
      schema: {
        tags,
        operationId: 'leaveChannel',
        summary: 'Leave a channel †',
        params: IdParams,
        body: z.object({}),
        response: { 202: Id },
      },
    },
    async ({ caller, params }, reply) => {
      const { id } = await core.memberships.leave(caller, roomRef(params.id));
      return reply.code(202).send({ id: formatId('C', id) });
    },
  );
};
