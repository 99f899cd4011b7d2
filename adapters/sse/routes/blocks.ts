import type { Routes } from '../api.js';
import { userRef } from '../ids.js';
import { IdParams } from '../parameters.js';
import { renderExtendedUser } from '../render.js';
import { ExtendedUser, Users } from '../shapes.js';

const tags = ['People'];
const aboutUser = { tags, params: IdParams, response: { 200: ExtendedUser } };

export const blockRoutes: Routes = (api, { core: { blocks } }) => {
  api.get(
    '/blocks',
    {
      schema: {
        tags,
        operationId: 'listBlocks',
        summary: 'Those whom the caller has blocked, who are at most 1,000 †',
        response: { 200: Users },
      },
    },
    ({ caller }) => {
      const users = blocks.of(caller).map(renderExtendedUser);
      return { users, total: users.length };
    },
  );

  api.put(
    '/blocks/:id',
    { schema: { ...aboutUser, operationId: 'block', summary: 'Block someone †' } },
    async ({ caller, params }) => renderExtendedUser(await blocks.set(caller, userRef(params.id), true)),
  );

  api.delete(
    '/blocks/:id',
    { schema: { ...aboutUser, operationId: 'unblock', summary: 'Unblock someone †' } },
    async ({ caller, params }) => renderExtendedUser(await blocks.set(caller, userRef(params.id), false)),
  );
};
