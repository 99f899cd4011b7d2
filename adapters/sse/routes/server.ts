import { z } from 'zod';
import { directPeople } from '../../../core/index.js';
import type { Routes } from '../api.js';
import { Guides, Server } from '../shapes.js';

const tags = ['Server'];
const Origin = z.url({ protocol: /^https?$/ }).transform((url) => new URL(url).origin);

export const serverRoutes: Routes = (api, { core, site, about }) => {
  api.get(
    '/server',
    { schema: { tags, operationId: 'getServer', summary: 'How to reach this server †', response: { 200: Server } } },
    () => ({
      version: about.version,
      public_url: site.publicAddress,
      guests: core.directory.server.guests,
      max_message_bytes: core.limits.messageBytes,
      max_file_bytes: core.limits.fileBytes,
      endpoints: about.endpoints(),
    }),
  );

  api.get(
    '/connect',
    {
      schema: {
        tags,
        operationId: 'getGuides',
        summary: 'How the caller can use each protocol, with lines to paste †',
        querystring: z.object({
          origin: Origin.describe('Where the caller has reached the server, in case it has no public URL'),
        }),
        response: { 200: Guides },
      },
    },
    ({ caller, query }) => {
      const { handle, role } = core.directory.user(caller.user);
      const room = core.rooms.of(caller).find((each) => !each.archived && !directPeople(each))?.handle ?? 'lobby';
      const reader = { site: site.publicAddress ?? query.origin, handle, isAdmin: role === 'admin', room };
      return { version: about.version, guides: about.guides(reader) };
    },
  );
};
