import { z } from 'zod';
import { type MessageId } from '../../../core/index.js';
import { optional } from '../../delivery/index.js';
import type { Routes } from '../api.js';
import { anchor, roomRef } from '../ids.js';
import { IdParams } from '../parameters.js';
import { Nothing } from '../shapes.js';

export const typingRoutes: Routes = (api, { core }) => {
  api.post(
    '/channels/:id/typing',
    {
      config: { mayLackBody: true },
      schema: {
        tags: ['Messages'],
        operationId: 'showTyping',
        summary: 'Tell a channel that the caller is typing, for the next six seconds †',
        params: IdParams,
        body: z.object({ thread: optional(z.string()) }).nullish(),
        response: { 204: Nothing },
      },
    },
    ({ caller, params: { id }, body }, reply) => {
      core.typing.announce(caller, roomRef(id), anchor(body?.thread) as MessageId | undefined);
      return reply.code(204).send(undefined);
    },
  );
};
