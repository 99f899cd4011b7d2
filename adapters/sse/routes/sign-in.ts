import { z } from 'zod';
import { isRefusal, Refusal, sameSecret, type SignIn } from '../../../core/index.js';
import { browserOf } from '../../admission/index.js';
import { optional, timestamp } from '../../delivery/index.js';
import type { Routes } from '../api.js';
import { welcome } from '../identity.js';
import { IdParams } from '../parameters.js';
import { Account, Invitation, User, Ways } from '../shapes.js';

export const SETUP_PATH = '/api/setup';

const open = { tags: ['Signing in'], security: [] };

/** The routes that need no sign-in. */
export const signInRoutes: Routes = (api, { core, guard, site, about }) => {
  api.post(
    '/setup',
    {
      schema: {
        ...open,
        operationId: 'setUp',
        summary: 'Make the first admin',
        body: Account.extend({
          code: optional(z.string()).describe('Printed at start; not needed from the same machine'),
        }),
        response: { 200: User },
      },
    },
    async ({ raw, body }, reply) => {
      const address = site.addressOf(raw);
      if (!core.accounts.isSetUp && !site.isLocal(raw)) {
        guard.checkFailures(address);
        if (!sameSecret(body.code?.trim() ?? '', about.setupCode)) {
          guard.countFailure(address);
          throw new Refusal('forbidden', 'Set-up needs the code that the server printed when it started');
        }
      }
      return welcome(
        site,
        reply,
        await guard.hashing(address, () => core.accounts.setUp({ ...body, label: browserOf(raw) })),
      );
    },
  );

  api.post(
    '/auth/login',
    { schema: { ...open, operationId: 'logIn', summary: 'Sign in', body: Account, response: { 200: User } } },
    async ({ raw, body: { name, password } }, reply) => {
      const caller = await guard.attempt(site.addressOf(raw), name, () =>
        core.credentials.checkPassword(name, password),
      );
      return welcome(site, reply, await core.credentials.issue(caller, browserOf(raw)));
    },
  );

  api.get(
    '/auth',
    { schema: { ...open, operationId: 'getWaysIn', summary: 'How people sign in here †', response: { 200: Ways } } },
    () => {
      const { provider, passwordsOff } = core.directory.server;
      return { passwords: !passwordsOff, provider: provider && new URL(provider).host };
    },
  );

  api.get(
    '/invite/:id',
    {
      schema: {
        ...open,
        operationId: 'getInvitation',
        summary: 'Look at an invitation',
        params: IdParams,
        response: { 200: Invitation },
      },
    },
    ({ params: { id } }) => {
      const { issuer, issuedAt } = core.invitations.get(codeOf(id));
      return { id, issuer: core.directory.user(issuer).name, issued_at: timestamp(issuedAt) };
    },
  );

  api.post(
    '/invite/:id',
    {
      schema: {
        ...open,
        operationId: 'acceptInvitation',
        summary: "Accept an invitation, with a new account or a guest's own",
        params: IdParams,
        body: Account,
        response: { 200: User },
      },
    },
    async ({ raw, params, body }, reply) => {
      const address = site.addressOf(raw);
      const [code, label] = [codeOf(params.id), browserOf(raw)];
      guard.countNewAccount(address);
      if (!core.invitations.isGuest(body.name)) {
        const accept = (): Promise<SignIn> => core.invitations.accept(code, { ...body, label });
        return welcome(site, reply, await guard.hashing(address, accept));
      }
      core.invitations.get(code);
      const guest = await guard
        .attempt(address, body.name, () => core.credentials.checkPassword(body.name, body.password))
        .catch((error: unknown) => {
          const taken = 'That name is taken. If it is yours, give its password, and the account becomes a member';
          throw isRefusal(error, 'wrong-password') ? new Refusal('name-taken', taken) : error;
        });
      return welcome(site, reply, await core.invitations.promote(code, guest, label));
    },
  );
};

function codeOf(id: string): string {
  return id.startsWith('I') ? id.slice(1) : '';
}
