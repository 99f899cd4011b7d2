import { z } from 'zod';
import { GUEST_POLICIES } from '../../core/index.js';
import { setting } from '../contract/index.js';
import { PUSH_HOST } from '../push/index.js';
import { OperatorError } from './operator-error.js';
import { dataFolder, proxies, retention, siteUrl } from './own-settings.js';
import * as PROTOCOLS from './protocols.js';

const { bulk, count, file, interval, oneOf, port, size, text } = setting;
const LOG_LEVELS = ['silent', 'fatal', 'error', 'warn', 'info', 'debug', 'trace'] as const;
const SECRETS = /^databaseUrl$|Issuer$|^(oidc|push)Proxy$|Token$|Secret$/;

type Both<Union> = (Union extends unknown ? (each: Union) => void : never) extends (each: infer All) => void
  ? All
  : never;

function ofProtocols<Kind extends 'settings' | 'limits'>(
  kind: Kind,
): Both<(typeof PROTOCOLS)[keyof typeof PROTOCOLS][Kind]> {
  return Object.assign({}, ...Object.values(PROTOCOLS).map((protocol) => protocol[kind])) as never;
}

/** Each setting is a flag, an environment variable and an option of `startGateway`. Times come out as milliseconds. */
export const SETTINGS = {
  data: dataFolder.prefault('./data').describe('<dir> where the SQLite database is kept'),
  databaseUrl: text
    .regex(/^postgres(ql)?:\/\//, 'expected a URL that starts with postgres://')
    .optional()
    .describe('<url> use this PostgreSQL database instead'),
  host: text
    .prefault('localhost')
    .describe('<address> where to listen; localhost for both loopbacks, 0.0.0.0 or :: for every network'),
  httpPort: port.prefault('8080').describe('<port> for the web client, the API and WebSocket; 0 picks a free one'),
  ...ofProtocols('settings'),
  guests: oneOf(GUEST_POLICIES)
    .prefault('limited')
    .describe('<policy> limited: open rooms only; trusted: members rooms too; off: no new guests'),
  retention: retention
    .optional()
    .describe('<time> erase messages and idle rooms after this long, such as 90d, 3mo or 1y'),
  publicUrl: siteUrl.optional().describe('<url> where people reach the server, perhaps under a path'),
  trustProxy: proxies
    .optional()
    .describe('[addresses] believe the forwarding headers of these proxies; alone, of loopback'),
  tlsCert: file.optional().describe('<file> a PEM certificate chain: serve HTTPS, and read it again on SIGHUP'),
  tlsKey: file.optional().describe('<file> its PEM private key'),
  push: oneOf(['on', 'off']).prefault('on').describe('<on|off> off sends nothing to the push services of browsers'),
  pushHosts: setting
    .list(PUSH_HOST, 'hosts such as push.example.org:8443, with commas between')
    .optional()
    .describe('<hosts> push services to allow besides the known ones'),
  pushProxy: setting.proxyUrl.optional().describe('<url> reach the push services through this HTTP proxy'),
  metricsToken: text.optional().describe('<token> the bearer token that opens /metrics to other machines'),
  logLevel: oneOf(LOG_LEVELS)
    .prefault('info')
    .describe(`<level> ${LOG_LEVELS.join(', ')}`),
  rateLimit: oneOf(['on', 'off']).prefault('on').describe('<on|off> off lifts the limits on rates and on connections'),
};

export const LIMITS = {
  maxMessageSize: size.prefault('64KiB').describe("<size> a message's text"),
  maxFileSize: bulk.prefault('100MiB').describe('<size> one file'),
  maxStoragePerUser: bulk.prefault('5GiB').describe("<size> one person's files together"),
  maxStorage: bulk.prefault('50GiB').describe('<size> all files together'),
  maxInputSize: size.prefault('256KiB').describe('<size> a line, WebSocket message or HTTP body other than a file'),
  maxUnsentSize: size
    .prefault('4MiB')
    .describe('<size> live events that a connection has not read, before it is dropped'),
  maxUnreadPerUser: bulk.prefault('32MiB').describe("<size> memory for what one user's clients have not read yet"),
  maxUnreadPerAddress: bulk.prefault('256MiB').describe('<size> the same for one address'),
  maxUnread: bulk.prefault('512MiB').describe('<size> the same for all clients together'),
  stallTime: interval.prefault('60s').describe('<time> how long a client may read nothing of what waits for it'),
  maxPageMessages: count.prefault('1000').describe('<count> messages in a page of history'),
  maxPageSize: size.prefault('1MiB').describe('<size> text in a page of history'),
  commandRate: count.prefault('50').describe('<count> commands a second per user'),
  commandBurst: count.prefault('200').describe('<count> commands at once per user'),
  accountRate: count.prefault('1').describe('<count> new accounts and guests a second per address'),
  accountBurst: count.prefault('200').describe('<count> new accounts and guests at once per address'),
  requestRate: count.prefault('100').describe('<count> requests without a sign-in a second per address'),
  requestBurst: count.prefault('2000').describe('<count> requests without a sign-in at once per address'),
  maxFailuresPerName: count.prefault('10').describe('<count> failed sign-ins a minute per name and address'),
  maxFailuresPerAddress: count.prefault('100').describe('<count> failed sign-ins a minute per address'),
  maxConnectionsPerAddress: count.prefault('2000').describe('<count> connections per address'),
  maxConnectionsPerUser: count.prefault('250').describe('<count> signed-in connections per user'),
  maxRoomsEntered: count.prefault('1000').describe('<count> rooms that one WebSocket has entered'),
  maxRoomsPerGuest: count.prefault('100').describe('<count> rooms that one guest hosts'),
  maxQueuedCommands: count.prefault('256').describe("<count> one connection's commands under way"),
  maxQueuedHashes: count.prefault('4096').describe('<count> password checks waiting'),
  crowdSize: count.prefault('200').describe('<count> people present in a room, above which presence is not announced'),
  idleAfter: interval.prefault('2m').describe('<time> how long a session stays active after its last action'),
  pushDelay: interval.prefault('6s').describe('<time> the longest that a message waits to be read before it is pushed'),
  ...ofProtocols('limits'),
};

const schema = z.strictObject({ ...SETTINGS, ...LIMITS });

export type SettingsInput = z.input<typeof schema>;
export type Settings = z.output<typeof schema>;
export type SettingName = keyof Settings;

export const SETTING_NAMES = Object.keys(schema.shape) as SettingName[];

/** With whatever cannot be seen in it spelt out. */
export function quoted(value: string): string {
  return JSON.stringify(value).replace(/[^\S ]|\p{C}/gu, (each) => `\\u{${(each.codePointAt(0) ?? 0).toString(16)}}`);
}

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function variableOf(name: string): string {
  return `TRIVIUM_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
}

export function parseSettings(input: unknown): Settings {
  const { data: settings, error } = schema.safeParse(input);
  if (!settings) {
    const faults = error.issues.map(({ path: [name], message }) => {
      if (typeof name !== 'string') return message;
      const value = (input as Record<string, unknown>)[name];
      const given = typeof value === 'string' && !SECRETS.test(name) ? ` (given ${quoted(value)})` : '';
      return `${flagOf(name)} (${variableOf(name)}): ${message}${given}`;
    });
    throw new OperatorError(faults.join('; '));
  }
  if ((settings.tlsCert === undefined) !== (settings.tlsKey === undefined)) {
    throw new OperatorError('--tls-cert and --tls-key go together.');
  }
  const [fault] = Object.values(PROTOCOLS).flatMap((protocol) => protocol.faultIn?.(settings) ?? []);
  if (fault !== undefined) throw new OperatorError(fault);
  return settings;
}
