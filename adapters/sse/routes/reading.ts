import { z } from 'zod';
import { type Caller, NOTIFY_LEVELS, type RoomId } from '../../../core/index.js';
import { optional } from '../../delivery/index.js';
import type { Routes } from '../api.js';
import { anchor, roomRef } from '../ids.js';
import { before, limit, renderPage } from '../page.js';
import { IdParams } from '../parameters.js';
import { readingsOf } from '../reading.js';
import { MessagePage, type Of, Preferences, WholeReading } from '../shapes.js';
import { waitForTurn } from '../turn.js';

const MAX_SEEN = 500;
const tags = ['Reading'];
const AsOf = z.object({
  as_of: z.coerce.number().int().min(0).optional().describe('Counts nothing after this position of the stream'),
});
const aboutMarker = { tags, params: IdParams, querystring: AsOf, response: { 200: WholeReading } };

export const readingRoutes: Routes = (api, context) => {
  const { core } = context;
  const readingIn = async (caller: Caller, room: RoomId, position = Infinity): Promise<Of<typeof WholeReading>> =>
    (await readingsOf(core, caller, [room], Math.min(position, core.head)))(room);

  api.get(
    '/channels/:id/read',
    {
      schema: {
        ...aboutMarker,
        operationId: 'getReading',
        summary: "The caller's read marker, unread counts and preferences †",
      },
    },
    ({ caller, params, query }) => readingIn(caller, core.rooms.get(caller, roomRef(params.id)).id, query.as_of),
  );

  api.put(
    '/channels/:id/read',
    {
      schema: {
        ...aboutMarker,
        operationId: 'markRead',
        summary: "Move the caller's read marker †",
        body: z
          .object({
            through: optional(z.string()).describe('A message id, which need not exist. Needed unless `seen` is given'),
            back: optional(z.boolean()).describe('Without it, the marker only moves forward'),
            seen: optional(z.array(z.string()).max(MAX_SEEN)).describe(
              'The messages that were on screen. They are read, and any other call that the marker passes stays new',
            ),
          })
          .refine(({ through, back, seen }) => through !== undefined || (seen !== undefined && !back), {
            path: ['through'],
            error: 'expected a message id',
          }),
      },
    },
    async ({ caller, params, query, body: { through, back, seen } }) => {
      const room = core.rooms.get(caller, roomRef(params.id));
      await core.reading.mark(caller, room.id, anchor(through), { back, seen: seen?.map((id) => anchor(id) ?? 0) });
      return readingIn(caller, room.id, query.as_of);
    },
  );

  api.put(
    '/channels/:id/preferences',
    {
      schema: {
        tags,
        operationId: 'setPreferences',
        summary: 'Set when a channel notifies the caller, or star it. What is absent stays †',
        params: IdParams,
        body: z.object({ notify: optional(z.enum(NOTIFY_LEVELS)), starred: optional(z.boolean()) }),
        response: { 200: Preferences },
      },
    },
    ({ caller, params, body }) => core.preferences.set(caller, roomRef(params.id), body),
  );

  api.get(
    '/inbox',
    {
      preHandler: waitForTurn,
      schema: {
        tags,
        operationId: 'getInbox',
        summary: 'The newest mentions of the caller, replies to them, and calls on their channels; 100 at most †',
        querystring: z.object({ limit, before }),
        response: { 200: MessagePage },
      },
    },
    async ({ caller, query }) => {
      const page = await core.reading.inbox(caller, { limit: query.limit, before: anchor(query.before) });
      return renderPage(context, caller, page, 'last');
    },
  );
};
