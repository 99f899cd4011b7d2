import { z } from 'zod';
import { type Caller, type Core, type Message, type Page } from '../../../core/index.js';
import { fitting, jsonBytes } from '../../delivery/index.js';
import type { Routes } from '../api.js';
import { anchor, formatId, messageId, roomRef } from '../ids.js';
import { renderExtendedMessage } from '../render.js';
import { count, EXCERPT_LENGTH, ExtendedMessage, Hits, IdParams, MessagePage } from '../shapes.js';
import { waitForTurn } from '../turn.js';

const tags = ['History'];

const limit = count(Infinity, 50).describe('At most one page');
const before = z.string().optional().describe('A message id, which need not exist any more');
const after = before;

/** The limit on a page's size holds for the whole answer, `around` the page included. `keep` is the end that paging began at. */
async function renderPage(
  core: Core,
  caller: Caller,
  { items, more }: Page<Message>,
  keep: 'first' | 'last',
  around = {},
): Promise<z.infer<typeof MessagePage>> {
  const { pageBytes } = core.limits;
  const parentsOf = async (some: Message[]): Promise<z.infer<typeof ExtendedMessage>[]> =>
    (await core.history.parents(caller, some)).map((parent) =>
      renderExtendedMessage({ ...parent, text: parent.text.slice(0, EXCERPT_LENGTH).toWellFormed() }),
    );
  let page = { messages: items.map(renderExtendedMessage), more, parents: await parentsOf(items) };
  // A message that is cut off may be the parent of one that stays.
  while (page.messages.length > 1 && jsonBytes({ ...around, ...page }) > pageBytes) {
    const messages = fitting(page.messages, pageBytes - jsonBytes({ ...around, ...page, messages: [] }), keep);
    const kept = keep === 'first' ? items.slice(0, messages.length) : items.slice(-messages.length);
    page = { messages, more: true, parents: await parentsOf(kept) };
  }
  return page;
}

export const historyRoutes: Routes = (api, { core }) => {
  api.get(
    '/channels/:id/messages',
    {
      preHandler: waitForTurn,
      schema: {
        tags,
        operationId: 'listMessages',
        summary: 'The newest messages before an id, or the oldest after one †',
        params: IdParams,
        querystring: z.object({ limit, before, after }),
        response: { 200: MessagePage },
      },
    },
    async ({ caller, params, query }) => {
      const paging = { limit: query.limit, before: anchor(query.before), after: anchor(query.after) };
      const page = await core.history.messages(caller, roomRef(params.id), paging);
      return renderPage(core, caller, page, paging.after === undefined ? 'last' : 'first');
    },
  );

  api.get(
    '/messages/:id',
    {
      schema: {
        tags,
        operationId: 'getMessage',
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
      preHandler: waitForTurn,
      schema: {
        tags,
        operationId: 'getThread',
        summary: "The root of a message's thread and its oldest replies, tombstones included †",
        params: IdParams,
        querystring: z.object({ limit, after }),
        response: { 200: MessagePage.extend({ root: ExtendedMessage }) },
      },
    },
    async ({ caller, params, query }) => {
      const paging = { limit: query.limit, after: anchor(query.after) ?? 0 };
      const { root, replies } = await core.history.thread(caller, messageId(params.id), paging);
      const around = { root: renderExtendedMessage(root) };
      return { ...around, ...(await renderPage(core, caller, replies, 'first', around)) };
    },
  );

  api.get(
    '/search',
    {
      schema: {
        tags,
        operationId: 'search',
        summary: 'The newest messages that hold a word that begins with each word, and every "phrase" †',
        querystring: z.object({ q: z.string(), channel: z.string().optional(), limit, before }),
        response: { 200: Hits },
      },
    },
    async ({ caller, query }) => {
      const room = query.channel === undefined ? undefined : roomRef(query.channel);
      const options = { limit: query.limit, before: anchor(query.before), room };
      const hits = await core.searches.find(caller, query.q, options);
      const place = { before: hits.before === undefined ? undefined : formatId('M', hits.before) };
      const page = await renderPage(core, caller, hits, 'last', place);
      return page.messages.length < hits.items.length ? page : { ...page, ...place };
    },
  );
};
