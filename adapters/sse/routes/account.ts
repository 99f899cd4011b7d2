import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { type Core, hasPassword, isRefusal, lapseOf, type User as Account } from '../../../core/index.js';
import { browserOf } from '../../admission/index.js';
import { timestamp } from '../../delivery/index.js';
import type { Routes } from '../api.js';
import { HttpError } from '../errors.js';
import { forget, welcome } from '../identity.js';
import { userRef } from '../ids.js';
import { IdParams } from '../parameters.js';
import { renderExtendedUser } from '../render.js';
import { AccountWays, ExtendedUser, Nothing, User } from '../shapes.js';

const tags = ['Account'];
/** A longer erasure goes on after the answer. */
const ERASURE_WAIT_MS = 3000;
const Empty = z.object({});

function renderWays({ directory }: Core, user: Account): z.infer<typeof AccountWays> {
  const lapse = lapseOf(directory, user);
  return {
    has_password: hasPassword(directory, user),
    linked: user.identity !== undefined && user.identity.issuer === directory.server.provider,
    lapses_at: lapse === undefined ? undefined : timestamp(lapse),
  };
}

export const accountRoutes: Routes = (api, { core, guard, site }) => {
  api.post(
    '/auth/logout',
    {
      schema: {
        tags,
        operationId: 'logOut',
        summary: 'End this token and its streams',
        body: Empty,
        response: { 204: Nothing },
      },
    },
    async ({ caller }, reply) => {
      await core.credentials.signOut(caller);
      forget(site, reply);
      return reply.code(204).send();
    },
  );

  api.post(
    '/password',
    {
      schema: {
        tags,
        operationId: 'changePassword',
        summary: 'Change the password, and end all earlier tokens',
        body: z.object({ password: z.string(), to: z.string() }),
        response: { 200: User },
      },
    },
    async ({ raw, caller, body }, reply) => {
      const { name } = core.directory.user(caller.user);
      const signIn = await guard
        .attempt(site.addressOf(raw), name, () =>
          core.accounts.replacePassword(caller, body.password, body.to, browserOf(raw)),
        )
        .catch((error: unknown) => {
          // A 401 would tell the client that it has been signed out.
          throw isRefusal(error, 'wrong-password') ? new HttpError(400, error.message) : error;
        });
      return welcome(site, reply, signIn);
    },
  );

  api.get(
    '/account',
    {
      schema: {
        tags,
        operationId: 'getAccount',
        summary: 'How the caller can sign in †',
        response: { 200: AccountWays },
      },
    },
    ({ caller }) => renderWays(core, core.directory.user(caller.user)),
  );

  api.get(
    '/users/:id/account',
    {
      schema: {
        tags,
        operationId: 'getAccountOfUser',
        summary: 'How someone can sign in, for an admin †',
        params: IdParams,
        response: { 200: AccountWays },
      },
    },
    ({ caller, params }) => renderWays(core, core.moderation.user(caller, userRef(params.id))),
  );

  api.delete(
    '/account/link',
    {
      schema: {
        tags,
        operationId: 'unlink',
        summary: 'Part the account from its single sign-on †',
        response: { 204: Nothing },
      },
    },
    async ({ caller }, reply) => {
      await core.singleSignOn.unlink(caller, caller.user);
      return reply.code(204).send();
    },
  );

  api.delete(
    '/users/:id',
    {
      schema: {
        tags,
        operationId: 'eraseUser',
        summary: "Erase one's own account, or as an admin anyone's †",
        params: IdParams,
        querystring: z.object({ messages: z.stringbool().default(false).describe('Deletes their messages too') }),
        response: { 200: ExtendedUser },
      },
    },
    async ({ caller, params, query }) => {
      const user = await core.erasures.begin(caller, userRef(params.id), { withMessages: query.messages });
      // Upkeep goes on with one that fails.
      await Promise.race([
        core.erasures.finish().catch(() => undefined),
        sleep(ERASURE_WAIT_MS, undefined, { ref: false }),
      ]);
      return renderExtendedUser(user);
    },
  );

  api.patch(
    '/profile',
    {
      schema: {
        tags,
        operationId: 'setProfile',
        summary: 'Set a display name †',
        body: z.object({ display_name: z.string().nullable().describe('null takes it away') }),
        response: { 200: ExtendedUser },
      },
    },
    async ({ caller, body }) =>
      renderExtendedUser(await core.accounts.setDisplayName(caller, body.display_name ?? undefined)),
  );

  api.post(
    '/activity',
    {
      schema: {
        tags,
        operationId: 'setActivity',
        summary: "Mark this token's streams active or idle †",
        body: z.object({ active: z.boolean() }),
        response: { 204: Nothing },
      },
    },
    async ({ caller, body }, reply) => {
      await core.sessions.setActive(caller, body.active);
      return reply.code(204).send();
    },
  );
};
