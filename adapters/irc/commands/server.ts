import { MAX_MONITORED } from '../network/monitors.js';
import { MAX_HISTORY } from '../wire/capabilities.js';
import { line, MAX_PARAM_BYTES, SERVER } from '../wire/format.js';
import { MAX_NAME_BYTES } from '../wire/names.js';
import { numeric, refused } from '../wire/numerics.js';
import { type Client, type Commands, MAX_TARGETS } from './command.js';

const TOKENS_A_LINE = 10;
const SUPPORTED = [
  ...[
    'CASEMAPPING=ascii',
    'CHANMODES=,k,,imnst',
    `CHANNELLEN=${MAX_NAME_BYTES + 1}`,
    'CHANTYPES=#',
    `CHATHISTORY=${MAX_HISTORY}`,
  ],
  'CLIENTTAGDENY=*,-reply,-draft/reply,-draft/react,-draft/unreact,-typing',
  ...[
    'ELIST=CMNTU',
    `KEYLEN=${MAX_PARAM_BYTES}`,
    `MONITOR=${MAX_MONITORED}`,
    'MSGREFTYPES=msgid,timestamp',
    'NETWORK=Trivium',
    `NICKLEN=${MAX_NAME_BYTES}`,
    'PREFIX=(o)@',
  ],
  `TARGMAX=JOIN:,KICK:${MAX_TARGETS},LIST:,NAMES:1,NOTICE:${MAX_TARGETS},PART:,PRIVMSG:${MAX_TARGETS},TAGMSG:${MAX_TARGETS},WHOIS:1`,
  'UTF8ONLY',
];

export const SERVER_COMMANDS: Commands = {
  PING: {
    traits: ['open', 'local'],
    help: 'token: asks for a PONG',
    run({ client, params: [token] }) {
      if (!token) throw refused(client, 'NOORIGIN');
      return [line(SERVER, 'PONG', [SERVER], token)];
    },
  },
  PONG: { traits: ['open', 'local'], help: 'token: answers a PING', run: () => [] },
  MOTD: { help: ': says how this server differs', run: ({ client }) => motd(client) },
  LUSERS: { help: ': counts connections', run: ({ client }) => counts(client) },
  VERSION: {
    help: ": gives the server's version",
    run: ({ client }) => [numeric(client, 'VERSION', [versionOf(client), SERVER], ''), ...supported(client)],
  },
  TIME: {
    help: ": gives the server's time",
    run: ({ client }) => [numeric(client, 'TIME', [SERVER], new Date().toUTCString())],
  },
  INFO: {
    help: ': says what the server is',
    run: ({ client }) => [numeric(client, 'INFO', [], versionOf(client)), numeric(client, 'ENDOFINFO')],
  },
  ADMIN: { help: ': has no answer here', run: ({ client }) => [numeric(client, 'NOADMININFO', [SERVER])] },
  OPER: { needs: 2, help: 'name password: is always refused', run: ({ client }) => [numeric(client, 'NOOPERHOST')] },
};

/** What every client is sent on registering. */
export function greeting(client: Client): string[] {
  return [
    numeric(client, 'WELCOME', [], `Welcome to the Trivium Network, ${client.nick}`),
    numeric(client, 'YOURHOST', [], `Your host is ${SERVER}, running version ${versionOf(client)}`),
    numeric(client, 'CREATED', [], `This server was created ${client.network.startedAt.toUTCString()}`),
    numeric(client, 'MYINFO', [SERVER, versionOf(client), 'i', 'ikmnost', 'ko']),
    ...supported(client),
    ...counts(client),
    ...motd(client),
  ];
}

function versionOf({ network }: Client): string {
  return `trivium-${network.context.about.version}`;
}

function supported(client: Client): string[] {
  return [SUPPORTED.slice(0, TOKENS_A_LINE), SUPPORTED.slice(TOKENS_A_LINE)].map((tokens) =>
    numeric(client, 'ISUPPORT', tokens),
  );
}

function counts(client: Client): string[] {
  const { network } = client;
  const { connections } = network.router.count();
  // Every client is sent this on registering, so no peak is missed.
  const peak = (network.peak = Math.max(network.peak, connections));
  return [
    numeric(client, 'LUSERCLIENT', [], `There are 0 users and ${connections} invisible on 1 servers`),
    numeric(client, 'LUSERME', [], `I have ${connections} clients and 0 servers`),
    numeric(client, 'LOCALUSERS', [connections, peak], `Current local users ${connections}, max ${peak}`),
    numeric(client, 'GLOBALUSERS', [connections, peak], `Current global users ${connections}, max ${peak}`),
  ];
}

function motd(client: Client): string[] {
  const { network, member } = client;
  const { site } = network.context;
  const isGuest = member && network.core.directory.user(member.caller.user).kind === 'anonymous';
  const lines = [
    `These are the rooms of ${site.publicAddress ?? site.listensAt}, and what you write here is kept.`,
    ...(isGuest
      ? ["You are a guest. To use your account, connect with SASL, or with name:password as the server's password."]
      : ['Closing a channel only hides it here. To leave its room for good: /quote LEAVE #channel']),
    'To read what was said: /quote HISTORY #channel [count], or the same with a nick',
  ];
  return [
    numeric(client, 'MOTDSTART', [], `- ${SERVER} Message of the day - `),
    ...lines.map((text) => numeric(client, 'MOTD', [], `- ${text}`)),
    numeric(client, 'ENDOFMOTD'),
  ];
}
