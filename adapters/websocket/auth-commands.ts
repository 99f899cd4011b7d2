import { z } from 'zod';
import { type Caller, newToken, Refusal } from '../../core/index.js';
import { optional } from '../delivery/index.js';
import { type AuthClient, type Command, command, loginCommand } from './command.js';
import { formatId } from './ids.js';
import { renderAccount } from './render.js';

async function signIn(client: AuthClient, caller: Caller): Promise<object> {
  await client.signIn(caller);
  return { id: formatId('u', caller.user), account: renderAccount(client.core.directory.user(caller.user)) };
}

/** With a token, the guest can come back. */
async function newGuest({ core, guard, address }: AuthClient, token?: string): Promise<Caller> {
  guard.countNewAccount(address);
  return token === undefined ? core.accounts.addAnonymous() : (await core.accounts.startVisit(token)).caller;
}

function newSessionId(): string {
  return `s${newToken(8).toUpperCase()}`;
}

export const AUTH_COMMANDS = new Map<string, Command<AuthClient>>(
  Object.entries({
    'auth-anon': command({}, async (client: AuthClient) =>
      signIn(client, client.handshake.bot ?? (await newGuest(client))),
    ),

    'auth-cookie': command({}, async (client: AuthClient) => {
      const { credentials } = client.core;
      const { bot, identity = '', guest = '', newGuest: token } = client.handshake;
      const known = bot ?? credentials.identify(identity, ['login']) ?? credentials.identify(guest, ['visit']);
      return signIn(client, known ?? (await newGuest(client, token)));
    }),

    'auth-session-id': command({ sessionId: optional(z.string()) }, async (client: AuthClient, { sessionId }) => {
      const { bot } = client.handshake;
      // A bot's session id opens nothing: its token alone says who it is.
      if (bot) return { sessionId: newSessionId(), ...(await signIn(client, bot)) };
      if (sessionId !== undefined) {
        // At 64 bits, a session id is short enough that guessing must be stopped before it is tried.
        client.guard.checkFailures(client.address);
        const known = client.core.credentials.identify(sessionId, ['visit']);
        if (known) return { sessionId, ...(await signIn(client, known)) };
        client.guard.countFailure(client.address);
      }
      const fresh = newSessionId();
      return { sessionId: fresh, ...(await signIn(client, await newGuest(client, fresh))) };
    }),

    // Needs no guest to start from, so it works where there are none.
    login: loginCommand(async (client: AuthClient, account) => {
      if (client.handshake.bot) throw new Refusal('forbidden', 'A bot has no password');
      const { token: sessionId, caller } = await client.core.credentials.issueVisit(account, newSessionId());
      return { sessionId, ...(await signIn(client, caller)) };
    }),
  }),
);
