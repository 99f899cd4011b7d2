import { z } from 'zod';
import { Refusal } from '../../../core/index.js';
import type { Routes } from '../api.js';
import { messageId, userRef } from '../ids.js';
import { count, IdParams } from '../parameters.js';
import { renderExtendedUser, renderReaction } from '../render.js';
import { Reaction, Reactors } from '../shapes.js';

const tags = ['Messages'];
const url = '/messages/:id/reactions/:emoji';
const params = IdParams.extend({ emoji: z.string() });

/** The small signs of life: reactions and typing. */
export const reactionRoutes: Routes = (api, { core }) => {
  for (const [method, operationId, summary] of [
    ['PUT', 'addReaction', 'React to a message †'],
    ['DELETE', 'removeReaction', 'Take a reaction back †'],
  ] as const) {
    api.route({
      method,
      url,
      schema: { tags, operationId, summary, params, response: { 202: Reaction } },
      async handler({ caller, params: { id, emoji } }, reply) {
        const reaction = await core.reactions.set(caller, { id: messageId(id) }, emoji, method === 'PUT');
        return reply.code(202).send(renderReaction(reaction));
      },
    });
  }

  api.get(
    url,
    {
      schema: {
        tags,
        operationId: 'listReactors',
        summary: 'Everyone who has reacted so, 200 at most at a time †',
        params,
        querystring: z.object({ limit: count(Infinity, 50), after: z.string().optional().describe('A user id') }),
        response: { 200: Reactors },
      },
    },
    async ({ caller, params: { id, emoji }, query: { limit, after } }) => {
      const last = after === undefined ? undefined : userRef(after);
      if (typeof last === 'string') throw new Refusal('bad-request', 'after: that is not a user id');
      const paging = { limit, after: last };
      const { items, more, isMine } = await core.reactions.reactors(caller, messageId(id), emoji, paging);
      return { users: items.map((user) => renderExtendedUser(core.directory.user(user))), more, mine: isMine };
    },
  );
};
