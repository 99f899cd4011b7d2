import { z } from 'zod';
import { MINUTE } from '../../../core/index.js';
import type { Routes } from '../api.js';
import { anchor, formatId, messageId, roomRef } from '../ids.js';
import { before, limit, renderPage } from '../page.js';
import { IdParams } from '../parameters.js';
import { renderExtendedMessage, renderNotice } from '../render.js';
import { ExtendedMessage, History, Hits, MessagePage } from '../shapes.js';
import { waitForTurn } from '../turn.js';

const tags = ['History'];
const after = before;
const MINUTES_A_DAY = 1440;

export const historyRoutes: Routes = (api, context) => {
  const { core } = context;
  api.get(
    '/channels/:id/messages',
    {
      preHandler: waitForTurn,
      schema: {
        tags,
        operationId: 'listMessages',
        summary: 'The newest messages before an id, or the oldest after one †',
        params: IdParams,
        querystring: z.object({ limit, before, after, notices: z.stringbool().default(false) }),
        response: { 200: History },
      },
    },
    async ({ caller, params, query }) => {
      const paging = { limit: query.limit, before: anchor(query.before), after: anchor(query.after) };
      const [room, isForward] = [roomRef(params.id), paging.after !== undefined];
      const messages = await core.history.messages(caller, room, paging);
      const keep = isForward ? 'first' : 'last';
      if (!query.notices) return renderPage(context, caller, messages, keep);
      const spanTo = (end?: number): typeof paging =>
        isForward ? { ...paging, before: end ?? paging.before } : { ...paging, after: end };
      const far = isForward ? -1 : 0;
      const found = await core.history.notices(
        caller,
        room,
        spanTo(messages.more ? messages.items.at(far)?.id : undefined),
      );
      // To fit beside them the page may be cut, and then spans fewer.
      const page = await renderPage(context, caller, messages, keep, { notices: found.map(renderNotice) });
      const { after = 0, before = Infinity } = spanTo(page.more ? anchor(page.messages.at(far)?.id) : undefined);
      return { ...page, notices: found.filter(({ seq }) => seq > after && seq < before).map(renderNotice) };
    },
  );

  api.get(
    '/channels/:id/pins',
    {
      preHandler: waitForTurn,
      schema: {
        tags,
        operationId: 'listPins',
        summary: "A channel's pinned messages, which are at most 100 †",
        params: IdParams,
        querystring: z.object({ before }),
        response: { 200: MessagePage },
      },
    },
    async ({ caller, params, query }) => {
      const paging = { limit: Infinity, before: anchor(query.before) };
      return renderPage(context, caller, await core.history.pins(caller, roomRef(params.id), paging), 'last');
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
    async ({ caller, params }) =>
      renderExtendedMessage(await core.history.message(caller, messageId(params.id)), context),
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
      const around = { root: renderExtendedMessage(root, context) };
      return { ...around, ...(await renderPage(context, caller, replies, 'first', around)) };
    },
  );

  api.get(
    '/search',
    {
      schema: {
        tags,
        operationId: 'search',
        summary: 'The newest messages that hold a word that begins with each word, and every "phrase" †',
        description: 'The words from:handle, in:room, before:2025-01-31, after:2025-01-31 and has:file are filters.',
        querystring: z.object({
          q: z.string(),
          channel: z.string().optional(),
          limit,
          before,
          utc_offset: z.coerce
            .number()
            .int()
            .min(-MINUTES_A_DAY)
            .max(MINUTES_A_DAY)
            .default(0)
            .describe('In minutes, for the dates'),
        }),
        response: { 200: Hits },
      },
    },
    async ({ caller, query }) => {
      const room = query.channel === undefined ? undefined : roomRef(query.channel);
      const options = { limit: query.limit, before: anchor(query.before), room, utcOffset: query.utc_offset * MINUTE };
      const hits = await core.searches.find(caller, query.q, options);
      const place = { before: hits.before === undefined ? undefined : formatId('M', hits.before) };
      const page = await renderPage(context, caller, hits, 'last', place);
      return page.messages.length < hits.items.length ? page : { ...page, ...place };
    },
  );
};
