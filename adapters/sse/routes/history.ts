import { z } from 'zod';
import type { Caller, Core, Message, Page } from '../../../core/index.js';
import { takeTurn } from '../../delivery/index.js';
import type { Routes } from '../api.js';
import { anchor, messageId, roomRef } from '../ids.js';
import { renderExtendedMessage } from '../render.js';
import { count, ExtendedMessage, IdParams } from '../shapes.js';

const tags = ['History'];
const EXCERPT_LENGTH = 300;

const limit = count(Infinity, 50).describe('At most one page');
const before = z.string().optional().describe('A message id, which need not exist any more');
const after = before;

const MessagePage = z.object({
  messages: z.array(ExtendedMessage).describe('Oldest first'),
  more: z.boolean().describe('Whether there are more, in the direction of the paging'),
  parents: z.array(ExtendedMessage).describe(`Up to 100 that these reply to, each cut to ${EXCERPT_LENGTH} characters`),
});

async function renderPage(
  core: Core,
  caller: Caller,
  { items, more }: Page<Message>,
): Promise<z.infer<typeof MessagePage>> {
  const parents = (await core.history.parents(caller, items)).map((parent) => ({
    ...parent,
    text: parent.text.slice(0, EXCERPT_LENGTH).toWellFormed(),
  }));
  return { messages: items.map(renderExtendedMessage), more, parents: parents.map(renderExtendedMessage) };
}

export const historyRoutes: Routes = (api, { core }) => {
  api.get(
    '/channels/:id/messages',
    {
      preHandler: takeTurn,
      schema: {
        tags,
        summary: 'The newest messages before an id, or the oldest after one †',
        params: IdParams,
        querystring: z.object({ limit, before, after }),
        response: { 200: MessagePage },
      },
    },
    async ({ caller, params, query }) => {
      const paging = { limit: query.limit, before: anchor(query.before), after: anchor(query.after) };
      return renderPage(core, caller, await core.history.messages(caller, roomRef(params.id), paging));
    },
  );

  api.get(
    '/messages/:id',
    {
      schema: {
        tags,
        summary: 'One message, or its tombstone †',
        params: IdParams,
        response: { 200: ExtendedMessage },
      },
    },
    async ({ caller, params }) => renderExtendedMessage(await core.history.message(caller, messageId(params.id))),
  );

  api.get(
    '/messages/:id/thread',
    {
      preHandler: takeTurn,
      schema: {
        tags,
        summary: "The root of a message's thread and its oldest replies, tombstones included †",
        params: IdParams,
        querystring: z.object({ limit, after }),
        response: { 200: MessagePage.extend({ root: ExtendedMessage }) },
      },
    },
    async ({ caller, params, query }) => {
      const paging = { limit: query.limit, after: anchor(query.after) ?? 0 };
      const { root, replies } = await core.history.thread(caller, messageId(params.id), paging);
      return { root: renderExtendedMessage(root), ...(await renderPage(core, caller, replies)) };
    },
  );

  api.get(
    '/search',
    {
      preHandler: takeTurn,
      schema: {
        tags,
        summary: 'The newest messages that hold every word, whatever its case and accents †',
        querystring: z.object({ q: z.string(), channel: z.string().optional(), limit, before }),
        response: { 200: MessagePage },
      },
    },
    async ({ caller, query }) => {
      const room = query.channel === undefined ? undefined : roomRef(query.channel);
      const paging = { limit: query.limit, before: anchor(query.before) };
      return renderPage(core, caller, await core.history.search(caller, query.q, paging, room));
    },
  );
};
