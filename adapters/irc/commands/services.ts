import { isServiceName } from '../../../core/index.js';
import { NO_ACCOUNT } from '../wire/capabilities.js';
import { line, SERVER } from '../wire/format.js';
import type { Call, Command, Commands, Reply } from './command.js';

// There are no services. What a client sends to one is likely a password, so it goes nowhere and is never quoted back.

const ALIASES = 'NICKSERV NS CHANSERV CS MEMOSERV MS OPERSERV OS HOSTSERV HS BOTSERV BS AUTHSERV IDENTIFY SQUERY';
const ALIAS: Command = { traits: ['open', 'local'], help: ': says how to sign in here', run: noServices };

export const SERVICES: Commands = Object.fromEntries(ALIASES.split(' ').map((name) => [name, ALIAS]));

/** Whether a service is among the targets of a message. None of them then gets it. */
export function isForService({ params: [targets = ''] }: Call): boolean {
  return targets.split(',').some((target) => !target.startsWith('#') && isServiceName(target));
}

export function noServices({ client }: Call): Reply {
  const how =
    client.member && !(client.capabilities & NO_ACCOUNT)
      ? "You are signed in already: SASL or the server's password does that here."
      : "To sign in, connect with SASL PLAIN, or with name:password as the server's password.";
  return [
    line(SERVER, 'NOTICE', [client.nick], `This server has no services, so that was not delivered or stored. ${how}`),
  ];
}
