import { z } from 'zod';
import type { User } from '../../../core/index.js';
import { unlockRoom } from '../../admission/index.js';
import { optional } from '../../delivery/index.js';
import type { Routes } from '../api.js';
import { formatId, roomRef, userRef } from '../ids.js';
import { count, IdParams } from '../parameters.js';
import { renderExtendedChannel, renderExtendedUser, renderStatus } from '../render.js';
import { ExtendedChannel, Id, Nothing, type Of, People, Users } from '../shapes.js';
import { waitForTurn } from '../turn.js';

const tags = ['People'];
const MOST_FOUND = 200;
const words = z.string().default('').describe('A part of a name or display name');

export const peopleRoutes: Routes = (api, { core, guard, site }) => {
  api.get(
    '/channels/:id/people',
    {
      preHandler: waitForTurn,
      schema: {
        tags,
        operationId: 'listPeople',
        summary: 'Who is in a channel, and how each is connected †',
        params: IdParams,
        querystring: z.object({
          limit: z.coerce
            .number()
            .int()
            .min(0)
            .max(MOST_FOUND)
            .optional()
            .describe('At most so many in each state, by name'),
          q: words,
        }),
        response: { 200: People },
      },
    },
    ({ caller, params, query: { q, limit = q === '' ? undefined : MOST_FOUND } }) => {
      const statusOf = ({ id }: User): Of<typeof People>['people'][number] => ({
        user: formatId('U', id),
        ...renderStatus(core.sessions.statusOf(id)),
      });
      if (limit === undefined) return { people: core.memberships.list(caller, roomRef(params.id)).map(statusOf) };
      const { active, idle, offline } = core.roster.findIn(caller, roomRef(params.id), { words: q, limit });
      const users = [...active.users, ...idle.users, ...offline.users];
      const counts = { active: active.total, idle: idle.total, offline: offline.total };
      return { people: users.map(statusOf), users: users.map(renderExtendedUser), counts };
    },
  );

  api.get(
    '/users',
    {
      preHandler: waitForTurn,
      schema: {
        tags,
        operationId: 'findUsers',
        summary: 'Accounts by their ids, or by a part of their name †',
        querystring: z.object({
          ids: z
            .string()
            .transform((ids) => ids.split(','))
            .pipe(z.array(z.string()).max(MOST_FOUND))
            .optional()
            .describe(`Up to ${MOST_FOUND}, with commas between. Unknown ones are left out`),
          q: words,
          limit: count(MOST_FOUND, 20),
        }),
        response: { 200: Users },
      },
    },
    ({ caller, query: { ids, q, limit } }) => {
      const named = ids && core.roster.named(caller, ids.map(userRef));
      const { users, total } = named
        ? { users: named, total: named.length }
        : core.roster.find(caller, { words: q, limit });
      return { users: users.map(renderExtendedUser), total };
    },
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
        summary: 'Join a channel that is optional or was left, or by its password †',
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
