import { z } from 'zod';
import { type Credential, type Place, publicIdOf } from '../../../core/index.js';
import { timestamp } from '../../delivery/index.js';
import type { Routes } from '../api.js';
import { IdParams } from '../parameters.js';
import { AppPassword, Nothing, type Of, SignIn } from '../shapes.js';

const tags = ['Account'];
const ending = { tags, params: IdParams, response: { 204: Nothing } };

function datesOf(credential: Credential | undefined): { created_at?: string; used_at?: string } {
  const [created_at, used_at] = [credential?.madeAt, credential?.usedAt].map((at) =>
    at === undefined ? at : timestamp(at),
  );
  return { created_at, used_at };
}

function renderAppPassword(credential: Credential): Of<typeof AppPassword> {
  return { id: publicIdOf(credential), name: credential.label ?? '', ...datesOf(credential) };
}

function renderSignIn({ id, token, sessions, label, isCallers }: Place): Of<typeof SignIn> {
  const via = token ? (token.kind === 'login' ? 'sse' : 'websocket') : (sessions[0]?.via ?? '');
  return { id, via, label, connections: sessions.length, current: isCallers, ...datesOf(token) };
}

export const deviceRoutes: Routes = (api, { core: { appPasswords, devices } }) => {
  api.get(
    '/sign-ins',
    {
      schema: {
        tags,
        operationId: 'listSignIns',
        summary: 'Where the caller is signed in †',
        response: { 200: z.object({ sign_ins: z.array(SignIn) }) },
      },
    },
    ({ caller }) => ({ sign_ins: devices.list(caller).map(renderSignIn) }),
  );

  api.delete(
    '/sign-ins/:id',
    { schema: { ...ending, operationId: 'endSignIn', summary: 'End a sign-in, and close its connections †' } },
    async ({ caller, params }, reply) => {
      await devices.end(caller, params.id);
      return reply.code(204).send();
    },
  );

  api.get(
    '/app-passwords',
    {
      schema: {
        tags,
        operationId: 'listAppPasswords',
        summary: "The caller's app passwords †",
        response: { 200: z.object({ app_passwords: z.array(AppPassword) }) },
      },
    },
    ({ caller }) => ({ app_passwords: appPasswords.list(caller).map(renderAppPassword) }),
  );

  api.post(
    '/app-passwords',
    {
      schema: {
        tags,
        operationId: 'addAppPassword',
        summary: 'Make a password for a client on another protocol †',
        body: z.object({ name: z.string() }),
        response: { 200: AppPassword.extend({ password: z.string().describe('Shown only this once') }) },
      },
    },
    async ({ caller, body }) => {
      const { credential, password } = await appPasswords.add(caller, body.name);
      return { ...renderAppPassword(credential), password };
    },
  );

  api.delete(
    '/app-passwords/:id',
    {
      schema: {
        ...ending,
        operationId: 'revokeAppPassword',
        summary: 'Revoke an app password, with all that it signed in †',
      },
    },
    async ({ caller, params }, reply) => {
      await appPasswords.revoke(caller, params.id);
      return reply.code(204).send();
    },
  );
};
