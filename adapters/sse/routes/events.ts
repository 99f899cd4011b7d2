import { Readable } from 'node:stream';
import { z } from 'zod';
import { Refusal } from '../../../core/index.js';
import type { Routes } from '../api.js';
import { boot } from '../boot.js';
import { parsePosition } from '../ids.js';
import { count, Extended } from '../parameters.js';
import { Boot } from '../shapes.js';
import type { StreamOptions } from '../stream.js';

const tags = ['Events'];
const MAX_RECENT = 1000;
/** A client is told to bear a third more silence than there should ever be. */
const HEARTBEAT_MARGIN = 4 / 3;

const ViewQuery = z.object({
  recent: count(MAX_RECENT, MAX_RECENT).describe('How many of its newest messages a channel brings †'),
  extended: Extended,
});

function optionsOf({ extended, recent }: z.output<typeof ViewQuery>): StreamOptions {
  return { view: extended ? 'extended' : 'plain', recent };
}

export const eventRoutes: Routes = (api, { core, guard, descriptors, site, heartbeatMs, streams }) => {
  api.get(
    '/boot',
    {
      schema: {
        tags,
        operationId: 'boot',
        summary: 'A snapshot of all that the caller may see',
        querystring: ViewQuery.extend({
          users: z.coerce
            .number()
            .int()
            .min(0)
            .optional()
            .describe(
              'With more accounts than this, lists only the caller and their direct partners. Leaves `events` empty †',
            ),
        }),
        response: { 200: Boot },
      },
    },
    async ({ caller, query }, reply) => {
      const heartbeatSeconds = Math.ceil((heartbeatMs / 1000) * HEARTBEAT_MARGIN);
      const pieces = await boot({ core, site }, caller, { ...optionsOf(query), users: query.users, heartbeatSeconds });
      const body = Readable.from(pieces, { objectMode: false });
      return reply.type('application/json; charset=utf-8').send(body as never);
    },
  );

  api.get(
    '/events',
    {
      exposeHeadRoute: false,
      schema: {
        tags,
        operationId: 'streamEvents',
        summary: 'The event stream',
        querystring: ViewQuery.extend({
          resume_point: z.string().optional().describe('From boot; 0 replays everything'),
          lists: z
            .stringbool()
            .default(false)
            .describe('With `extended`, tells when a list of the caller has changed †'),
        }),
        response: {
          200: { description: 'Events, without end', content: { 'text/event-stream': { schema: z.string() } } },
        },
        headers: z.object({ 'last-event-id': z.string().optional().describe('Overrules resume_point') }),
      },
    },
    async ({ raw, caller, query, headers: { 'last-event-id': lastEventId } }, reply) => {
      if (!lastEventId && query.resume_point === undefined) throw new Refusal('bad-request', 'resume_point is missing');
      const position = lastEventId
        ? parsePosition(lastEventId, 'Last-Event-ID')
        : parsePosition(query.resume_point ?? '', 'resume_point');
      descriptors.requireRoomToStay();
      if (site.isProxy(raw.socket.remoteAddress)) guard.countConnection(site.addressOf(raw), raw.socket);
      await streams.open(caller, position, { ...optionsOf(query), followsLists: query.extended && query.lists }, reply);
    },
  );
};
