import { z } from 'zod';
import type { Caller } from '../../../core/index.js';
import { optional } from '../../delivery/index.js';
import type { Routes } from '../api.js';
import { fileId, formatId, messageId, roomRef } from '../ids.js';
import { IdParams } from '../parameters.js';
import { renderOwnMessage } from '../render.js';
import { Id, OwnMessage } from '../shapes.js';
import type { Streams } from '../streams.js';

const tags = ['Messages'];

/** Such a client is shown the messages, and has no read markers. A script that only posts has been shown nothing. */
function followsPlainStream({ router }: Streams, { user, credential }: Caller): boolean {
  const own = [...router.ofUsers([user])].filter(({ caller }) => caller.credential === credential);
  return own.length > 0 && own.every(({ options }) => options.view === 'plain');
}

export const messageRoutes: Routes = (api, context) => {
  const { core, streams } = context;
  api.post(
    '/channels/:id',
    {
      schema: {
        tags,
        operationId: 'sendMessage',
        summary: 'Send a message',
        params: IdParams,
        headers: z.object({
          'idempotency-key': z.string().optional().describe('A retry with the same key sends nothing new †'),
        }),
        body: z.object({
          body: z.string(),
          parent: optional(z.string()),
          files: optional(z.array(z.string())).describe('The ids of uploads †'),
        }),
        response: { 202: OwnMessage },
      },
    },
    async ({ caller, params, headers, body: { body: text, parent, files } }, reply) => {
      const message = await core.messages.send(caller, {
        room: roomRef(params.id),
        text,
        parent: parent === undefined ? undefined : messageId(parent),
        files: files?.map(fileId),
        key: headers['idempotency-key'],
        marksRead: followsPlainStream(streams, caller),
      });
      return reply.code(202).send(renderOwnMessage(message, context));
    },
  );

  api.patch(
    '/messages/:id',
    {
      schema: {
        tags,
        operationId: 'editMessage',
        summary: 'Edit a message †',
        params: IdParams,
        body: z.object({ body: z.string() }),
        response: { 202: OwnMessage },
      },
    },
    async ({ caller, params, body }, reply) => {
      const message = await core.messages.edit(caller, { id: messageId(params.id) }, body.body);
      return reply.code(202).send(renderOwnMessage(message, context));
    },
  );

  api.delete(
    '/messages/:id',
    {
      schema: {
        tags,
        operationId: 'deleteMessage',
        summary: 'Delete a message',
        params: IdParams,
        response: { 202: Id },
      },
    },
    async ({ caller, params: { id } }, reply) => {
      await core.messages.delete(caller, { id: messageId(id) });
      return reply.code(202).send({ id: formatId('M', messageId(id)) });
    },
  );

  for (const [method, operationId, summary] of [
    ['PUT', 'pinMessage', 'Pin a message †'],
    ['DELETE', 'unpinMessage', 'Unpin a message †'],
  ] as const) {
    api.route({
      method,
      url: '/messages/:id/pin',
      schema: { tags, operationId, summary, params: IdParams, response: { 202: Id } },
      async handler({ caller, params: { id } }, reply) {
        await core.pins.set(caller, messageId(id), method === 'PUT');
        return reply.code(202).send({ id: formatId('M', messageId(id)) });
      },
    });
  }
};
