import { z } from 'zod';
import { isRefusal } from '../../../core/index.js';
import { timestamp } from '../../delivery/index.js';
import type { Routes } from '../api.js';
import { HttpError } from '../errors.js';
import { forget, welcome } from '../identity.js';
import { formatId } from '../ids.js';
import { renderExtendedUser } from '../render.js';
import { ExtendedUser, Invitation, Nothing, User } from '../shapes.js';

const tags = ['Account'];
const Empty = z.object({});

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
        .attempt(site.addressOf(raw), name, () => core.accounts.replacePassword(caller, body.password, body.to))
        .catch((error: unknown) => {
          // A 401 would tell the client that it has been signed out.
          throw isRefusal(error, 'wrong-password') ? new HttpError(400, error.message) : error;
        });
      return welcome(site, reply, signIn);
    },
  );

  api.post(
    '/invite',
    {
      schema: {
        tags,
        operationId: 'issueInvitation',
        summary: 'Issue an invitation',
        body: Empty,
        response: { 200: Invitation },
      },
    },
    async ({ caller }) => {
      const { code, invitation } = await core.invitations.issue(caller);
      return { id: `I${code}`, issuer: formatId('U', invitation.issuer), issued_at: timestamp(invitation.issuedAt) };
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
