import { z } from 'zod';
import { GUEST_POLICIES } from '../../core/index.js';
import { OperatorError } from './operator-error.js';

const DURATION_MS = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000, w: 7 * 86_400_000 };
const SIZE_BYTES = { '': 1, kib: 1024, mib: 1024 ** 2 };
const LOG_LEVELS = ['silent', 'fatal', 'error', 'warn', 'info', 'debug', 'trace'] as const;

/** A number with one of these units, as a number of the smallest. */
function quantity(
  units: Record<string, number>,
  expected: string,
  least = 1,
  most = Number.MAX_SAFE_INTEGER,
): z.ZodType<number, string | number> {
  return z.union([z.string(), z.number()]).transform((input, context) => {
    const [, digits, unit = ''] = /^(\d+) ?([a-z]*)$/.exec(String(input).trim().toLowerCase()) ?? [];
    const value = Number(digits) * (Object.hasOwn(units, unit) ? (units[unit] ?? NaN) : NaN);
    if (!(value >= least && value <= most)) context.addIssue(`expected ${expected}`);
    return value;
  });
}

function oneOf<const Values extends readonly string[]>(values: Values): z.ZodEnum<z.core.util.ToEnum<Values[number]>> {
  return z.enum(values, `expected one of ${values.join(', ')}`);
}

const text = z.string().min(1, 'expected a value');
const count = quantity({ '': 1 }, 'a whole number above 0');
const port = quantity({ '': 1 }, 'a port from 0 to 65535', 0, 65_535);
const size = quantity(SIZE_BYTES, 'a size such as 4096, 64KiB or 4MiB', 1, 256 * SIZE_BYTES.mib);
const duration = quantity(DURATION_MS, 'a time such as 90d, 12h, 10m or 30s');
const interval = quantity(DURATION_MS, 'a time such as 10m or 30s, of at most a week', 1, DURATION_MS.w);

const siteUrl = z
  .url({ protocol: /^https?$/, error: 'expected a URL such as https://chat.example.org', abort: true })
  .refine((url) => new URL(url).pathname === '/', 'expected a URL without a path: Trivium is served from the root');
const proxies = z.union([z.boolean(), text]).transform((value) => {
  if (value === false || value === 'false') return undefined;
  return value === true || value === 'true' ? ['loopback'] : value.split(',').map((proxy) => proxy.trim());
});

/** Each setting is a flag, an environment variable and an option of `startGateway`. Times come out as milliseconds. */
export const SETTINGS = {
  data: text.prefault('./data').describe('<dir> where the SQLite database is kept'),
  databaseUrl: text
    .regex(/^postgres(ql)?:\/\//, 'expected a URL that starts with postgres://')
    .optional()
    .describe('<url> use this PostgreSQL database instead'),
  host: text.prefault('127.0.0.1').describe('<address> where to listen; 0.0.0.0 or :: for every network'),
  httpPort: port.prefault('8080').describe('<port> for the web client, the API and WebSocket; 0 picks a free one'),
  tomsgPort: port.prefault('29536').describe('<port> for tomsg; 0 picks a free one'),
  tomsgHost: text.optional().describe('<address> where the plain tomsg port listens, if not on --host'),
  guests: oneOf(GUEST_POLICIES)
    .prefault('limited')
    .describe('<policy> limited: open rooms only; trusted: members rooms too; off: no new guests'),
  retention: duration.optional().describe('<time> expire messages and idle rooms after this long, such as 90d'),
  publicUrl: siteUrl.optional().describe('<url> where people reach the server'),
  trustProxy: proxies
    .optional()
    .describe('[addresses] believe the forwarding headers of these proxies; alone, of loopback'),
  tlsCert: text.optional().describe('<file> a PEM certificate chain: serve HTTPS, and read it again on SIGHUP'),
  tlsKey: text.optional().describe('<file> its PEM private key'),
  tomsgTlsPort: port.optional().describe('<port> a second tomsg port, with TLS'),
  metricsToken: text.optional().describe('<token> the bearer token that opens /metrics to other machines'),
  logLevel: oneOf(LOG_LEVELS)
    .prefault('info')
    .describe(`<level> ${LOG_LEVELS.join(', ')}`),
  rateLimit: oneOf(['on', 'off']).prefault('on').describe('<on|off> off lifts the limits on rates and on connections'),
};

export const LIMITS = {
  maxMessageSize: size.prefault('64KiB').describe("<size> a message's text"),
  maxInputSize: size.prefault('256KiB').describe('<size> a line, WebSocket message or HTTP body'),
  maxUnsentSize: size
    .prefault('4MiB')
    .describe('<size> live events that a connection has not read, before it is dropped'),
  maxPageMessages: count.prefault('1000').describe('<count> messages in a page of history'),
  maxPageSize: size.prefault('1MiB').describe('<size> text in a page of history'),
  maxHistoryRows: count.prefault('10000').describe('<count> rows in a tomsg history'),
  commandRate: count.prefault('50').describe('<count> commands a second per user'),
  commandBurst: count.prefault('200').describe('<count> commands at once per user'),
  accountRate: count.prefault('1').describe('<count> new accounts and guests a second per address'),
  accountBurst: count.prefault('200').describe('<count> new accounts and guests at once per address'),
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
  websocketSignInTime: interval.prefault('60s').describe('<time> to authenticate on WebSocket'),
  tomsgSignInTime: interval.prefault('10m').describe('<time> to log in on tomsg'),
  heartbeatInterval: interval.prefault('15s').describe('<time> silence on an event stream before a heartbeat'),
  websocketPingInterval: interval.prefault('20s').describe('<time> between WebSocket pings'),
  tomsgPingInterval: interval.prefault('60s').describe('<time> silence on tomsg before a ping'),
};

const schema = z.strictObject({ ...SETTINGS, ...LIMITS });

export type SettingsInput = z.input<typeof schema>;
export type Settings = z.output<typeof schema>;
export type SettingName = keyof Settings;

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function variableOf(name: string): string {
  return `TRIVIUM_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
}

export function parseSettings(input: unknown): Settings {
  const { data: settings, error } = schema.safeParse(input);
  if (!settings) {
    const faults = error.issues.map(({ path: [name], message }) =>
      typeof name === 'string' ? `${flagOf(name)} (${variableOf(name)}): ${message}` : message,
    );
    throw new OperatorError(faults.join('; '));
  }
  if ((settings.tlsCert === undefined) !== (settings.tlsKey === undefined)) {
    throw new OperatorError('--tls-cert and --tls-key go together.');
  }
  if (settings.tomsgTlsPort !== undefined && settings.tlsCert === undefined) {
    throw new OperatorError('--tomsg-tls-port needs --tls-cert and --tls-key.');
  }
  return settings;
}
