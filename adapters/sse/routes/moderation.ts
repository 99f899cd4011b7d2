import { z } from 'zod';
import { ROLES } from '../../../core/index.js';
import type { Routes } from '../api.js';
import { userRef } from '../ids.js';
import { IdParams } from '../parameters.js';
import { renderExtendedUser } from '../render.js';
import { ExtendedUser } from '../shapes.js';

const tags = ['Admins'];
const aboutUser = { tags, params: IdParams, response: { 200: ExtendedUser } };

export const moderationRoutes: Routes = (api, { core: { moderation }, guard, site }) => {
  api.put(
    '/users/:id/role',
    {
      schema: {
        ...aboutUser,
        operationId: 'setRole',
        summary: "Set someone's role †",
        body: z.object({ role: z.enum(ROLES) }),
      },
    },
    async ({ caller, params, body }) =>
      renderExtendedUser(await moderation.setRole(caller, userRef(params.id), body.role)),
  );

  api.put(
    '/users/:id/ban',
    { schema: { ...aboutUser, operationId: 'ban', summary: 'Ban someone †', body: z.object({}) } },
    async ({ caller, params }) => renderExtendedUser(await moderation.ban(caller, userRef(params.id))),
  );

  api.delete(
    '/users/:id/ban',
    { schema: { ...aboutUser, operationId: 'unban', summary: 'Lift a ban †' } },
    async ({ caller, params }) => renderExtendedUser(await moderation.unban(caller, userRef(params.id))),
  );

  api.put(
    '/users/:id/password',
    {
      schema: {
        ...aboutUser,
        operationId: 'resetPassword',
        summary: "Reset someone's password †",
        body: z.object({
          password: z.string(),
          keep_link: z.boolean().optional().describe('Leaves their link to single sign-on, which otherwise ends'),
        }),
      },
    },
    async ({ raw, caller, params, body }) => {
      const user = await guard.hashing(site.addressOf(raw), () =>
        moderation.resetPassword(caller, userRef(params.id), body.password, { keepsLink: body.keep_link }),
      );
      return renderExtendedUser(user);
    },
  );

  api.get(
    '/bots',
    {
      schema: {
        tags,
        operationId: 'listBots',
        summary: 'Every bot †',
        response: { 200: z.object({ bots: z.array(ExtendedUser.extend({ revoked: z.boolean() })) }) },
      },
    },
    ({ caller }) => ({
      bots: moderation.bots(caller).map(({ bot, revoked }) => ({ ...renderExtendedUser(bot), revoked })),
    }),
  );

  api.post(
    '/bots',
    {
      schema: {
        tags,
        operationId: 'addBot',
        summary: 'Make a bot, or give a revoked one a new token. The token is shown only this once †',
        body: z.object({ name: z.string() }),
        response: { 200: ExtendedUser.extend({ token: z.string() }) },
      },
    },
    async ({ caller, body }) => {
      const { user, token } = await moderation.addBot(caller, body.name);
      return { ...renderExtendedUser(user), token };
    },
  );

  api.delete(
    '/bots/:id',
    { schema: { ...aboutUser, operationId: 'revokeBot', summary: "Revoke a bot's token †" } },
    async ({ caller, params }) => renderExtendedUser(await moderation.revokeBot(caller, userRef(params.id))),
  );
};
