import type { JSX } from 'preact';
import { BASE } from '../api/base.js';
import { get } from '../api/request.js';
import type { Endpoint, ServerDetails } from '../api/shapes.js';
import { Answer } from '../controls/answer.js';
import { Copyable } from '../controls/copy.js';
import { me, rooms } from '../state/directory.js';
import { pagePath } from '../state/route.js';
import { Page, Section } from './page.js';

export function ConnectPage(): JSX.Element {
  const [oldest] = rooms.value.values();
  const room = oldest?.handle ?? 'lobby';
  return (
    <Page title="Connect">
      <p>Your account, rooms and history are the same on all three of this server's protocols.</p>
      <Answer ask={() => get<ServerDetails>('/server')}>
        {(server) => (
          <>
            <Tomsg server={server} room={room} />
            <Bots server={server} room={room} />
            <Scripts server={server} room={room} />
            <p class="quiet">Trivium {server.version}</p>
          </>
        )}
      </Answer>
    </Page>
  );
}

interface Props {
  server: ServerDetails;
  /** A handle, for the examples. */
  room: string;
}

function Tomsg({ server, room }: Props): JSX.Element {
  const { hostname } = new URL(siteOf(server));
  const host = hostname.replace(/^\[|\]$/g, '');
  const command = ({ secure, port = 0 }: Endpoint): string =>
    secure ? `openssl s_client -quiet -connect ${hostname}:${port}` : `nc ${host} ${port}`;
  return (
    <Section title="tomsg">
      <p>
        Give a tomsg client this address, the name <code>{me.value.handle}</code> and your password. Or talk to it by
        hand.
      </p>
      {server.endpoints
        .filter(({ protocol }) => protocol === 'tomsg')
        .map((endpoint) => (
          <div key={endpoint.port} class="stack">
            <Copyable
              label={endpoint.secure ? 'Address with TLS' : 'Address, not encrypted'}
              text={`${hostname}:${endpoint.port ?? 0}`}
            />
            {endpoint.local && <p class="quiet">This port can be reached only from the server's own machine.</p>}
            <Copyable
              label={endpoint.secure ? 'From a terminal, with TLS' : 'From a terminal'}
              text={command(endpoint)}
            />
          </div>
        ))}
      <Copyable
        label="Then type"
        text={`1 version 4\n2 login ${me.value.handle} PASSWORD\n3 send ${room} -1 Hello from tomsg`}
      />
    </Section>
  );
}

function Bots({ server, room }: Props): JSX.Element {
  const program = [
    `import { Bot } from 'trivium-chat/bot';`,
    '',
    `const bot = new Bot({ url: '${siteOf(server)}', token: 'TOKEN' });`,
    `bot.command('ping', (message) => message.reply('pong'));`,
    'await bot.start();',
  ];
  const packets = [
    { name: 'auth-anon', data: {} },
    { name: 'enter', data: { room } },
    { name: 'send', data: { room, content: 'Hello from a bot' } },
  ].map((packet) => JSON.stringify({ type: 'command', ...packet }));
  return (
    <Section title="Bots">
      <p>
        Bots speak the Forst API over WebSocket.{' '}
        {me.value.role === 'admin' ? (
          <a href={pagePath('admin')}>Make a bot to get a token.</a>
        ) : (
          'An admin can make one and give you its token.'
        )}
        {server.guests !== 'off' && ' Without a token, a client joins as an anonymous guest.'}
      </p>
      <Copyable label="With the bot library, trivium-chat" text={program.join('\n')} />
      <Copyable label="Or by hand: the WebSocket URL" text={botUrl(server, 'TOKEN')} />
      <Copyable label="Then send, a packet a line" text={packets.join('\n')} />
    </Section>
  );
}

function Scripts({ server, room }: Props): JSX.Element {
  const url = `${siteOf(server)}/api/channels/${encodeURIComponent(room).replaceAll("'", '%27')}`;
  const curl = [
    `curl '${url}'`,
    `-H 'Authorization: Bearer TOKEN'`,
    `-H 'Content-Type: application/json'`,
    `-d '{"body":"Hello from a script"}'`,
  ];
  return (
    <Section title="HTTP">
      <p>
        A bot's token works on the Pilcrow API too. The{' '}
        <a href={`${BASE}/api/openapi.json`} target="_blank">
          OpenAPI document
        </a>{' '}
        describes every route.
      </p>
      <Copyable label="Post a message" text={curl.join(' \\\n  ')} />
    </Section>
  );
}

export function botUrl(server: ServerDetails, token: string): string {
  const path = server.endpoints.find(({ protocol }) => protocol === 'websocket')?.path ?? '';
  return `${new URL(siteOf(server)).origin.replace('http', 'ws')}${path}?token=${token}`;
}

function siteOf({ public_url }: ServerDetails): string {
  return public_url ?? location.origin;
}
