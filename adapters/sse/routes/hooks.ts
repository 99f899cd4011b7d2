import { z } from 'zod';
import type { Hook } from '../../../core/index.js';
import type { Routes } from '../api.js';
import { roomRef, userRef } from '../ids.js';
import { IdParams } from '../parameters.js';
import { renderExtendedChannel, renderExtendedUser } from '../render.js';
import * as shapes from '../shapes.js';

const tags = ['Admins'];

function renderHook({ user, room, isRevoked }: Hook): shapes.Of<typeof shapes.Hook> {
  return { ...renderExtendedUser(user), channel: room && renderExtendedChannel(room), revoked: isRevoked };
}

export const hookRoutes: Routes = (api, { core: { hooks } }) => {
  api.get(
    '/hooks',
    {
      schema: {
        tags,
        operationId: 'listHooks',
        summary: 'Every webhook †',
        response: { 200: z.object({ hooks: z.array(shapes.Hook) }) },
      },
    },
    ({ caller }) => ({ hooks: hooks.list(caller).map(renderHook) }),
  );

  api.post(
    '/hooks',
    {
      schema: {
        tags,
        operationId: 'addHook',
        summary: 'Make a webhook, or give a revoked one a new token. It posts at /hooks/TOKEN †',
        body: z.object({ name: z.string(), channel: z.string() }),
        response: { 200: shapes.Hook.extend({ token: z.string().describe('Shown only this once') }) },
      },
    },
    async ({ caller, body }) => {
      const hook = await hooks.add(caller, body.name, roomRef(body.channel));
      return { ...renderHook(hook), token: hook.token };
    },
  );

  api.delete(
    '/hooks/:id',
    {
      schema: {
        tags,
        operationId: 'revokeHook',
        summary: 'Revoke a webhook †',
        params: IdParams,
        response: { 200: shapes.Hook },
      },
    },
    async ({ caller, params }) => renderHook(await hooks.revoke(caller, userRef(params.id))),
  );
};
