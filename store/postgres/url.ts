import { existsSync, readFileSync } from 'node:fs';
import type { ConnectionOptions, SecureVersion } from 'node:tls';
import { type StoreLog } from '../database.js';
import { messageOf } from '../failures.js';
import { StoreSetupError } from '../setup-error.js';

// A database URL as psql would read it. The driver gives `sslmode` other meanings, and passes over what it does not know.

export interface Target {
  /** What is left for the driver. */
  readonly connectionString: string;
  /** The ways to connect, in the order in which to try them. `false` is without TLS. */
  readonly ways: readonly (ConnectionOptions | false)[];
  readonly channelBinding: 'disable' | 'prefer' | 'require';
}

/** Each with the variable that stands in for it. */
const OURS = {
  sslmode: 'PGSSLMODE',
  sslrootcert: 'PGSSLROOTCERT',
  sslcert: 'PGSSLCERT',
  sslkey: 'PGSSLKEY',
  sslpassword: '',
  ssl_min_protocol_version: 'PGSSLMINPROTOCOLVERSION',
  channel_binding: 'PGCHANNELBINDING',
  uselibpqcompat: '',
  ssl: '',
};
const THE_DRIVERS =
  /^(host|port|user|password|options|sslnegotiation|client_encoding|(fallback_)?application_name|(statement|lock|query|idle_in_transaction_session)_timeout|gssencmode)$/;
/** To go on without these would be to pretend a protection. */
const UNSUPPORTED = /^(gssencmode=require|sslcrl(dir)?=|require_auth=|requirepeer=)/;
/** The driver would take a piece of such a password for the host, look it up, and name it in its error. */
const CUT_PASSWORD = /^[^/]*\/\/[^/#]*[/#].*@[^@/]*\//;
const FILES = ['sslrootcert', 'sslcert', 'sslkey'];
const MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full', 'no-verify'] as const;
const MODE_BY_SSL: Record<string, string> = { 0: 'disable', false: 'disable', 'no-verify': 'no-verify' };
const SYSTEM_ROOTS = ['/etc/ssl/certs/ca-certificates.crt', '/etc/pki/tls/certs/ca-bundle.crt', '/etc/ssl/cert.pem'];

type Parameters = (name: keyof typeof OURS) => string | undefined;

export function targetOf(url: string, log: StoreLog): Target {
  const [, address = '', query = ''] = /^([^?]*)\??(.*)$/s.exec(url) ?? [];
  const given = new URLSearchParams(query);
  const unknown = [...given].filter(([name]) => !Object.hasOwn(OURS, name) && !THE_DRIVERS.test(name));
  if (CUT_PASSWORD.test(address) || unknown.flat().some((text) => text.includes('@'))) {
    throw fault('its password has a /, # or ?. Write those as %2F, %23 and %3F');
  }
  if (`${/([^@/]*)(\/[^@]*)?$/.exec(address.replace('//', ''))?.[1] ?? ''}${given.get('host') ?? ''}`.includes(',')) {
    throw fault('it names several hosts. Give one address that always leads to the primary');
  }
  for (const [name, value] of given) {
    if (UNSUPPORTED.test(`${name}=${value}`))
      throw fault(`${name} is not supported. Take it out, or use sslmode=verify-full`);
  }
  for (const [name] of unknown) {
    if (/^\w+$/.test(name)) log.warn(`--database-url: ${name} is no parameter that Trivium knows, and is ignored`);
  }
  // As for psql, a variable may name a file that is not there.
  const isUsable = (name: string, value = ''): boolean =>
    !FILES.includes(name) || value === 'system' || existsSync(value);
  const get: Parameters = (name) => {
    const variable = process.env[OURS[name]];
    return [given.get(name), isUsable(name, variable) && variable].find((value): value is string => Boolean(value));
  };
  const channelBinding = oneOf('channel_binding', get('channel_binding') ?? 'disable', [
    'disable',
    'prefer',
    'require',
  ]);
  const ways = waysOf(get, modeOf(get, given)).filter((way) => way || channelBinding !== 'require');
  if (ways.length === 0) throw fault('channel_binding=require needs TLS. Take out sslmode=disable');
  const rest = query.split('&').filter((pair) => pair !== '' && !Object.hasOwn(OURS, pair.replace(/=.*/s, '')));
  return { connectionString: [address, rest.join('&')].filter(Boolean).join('?'), ways, channelBinding };
}

function modeOf(get: Parameters, given: URLSearchParams): (typeof MODES)[number] {
  const ssl = given.get('ssl');
  const asksForTls = FILES.some((name) => given.has(name)) || given.get('sslnegotiation') === 'direct';
  const implied = ssl ? (MODE_BY_SSL[ssl] ?? 'verify-full') : asksForTls ? 'verify-full' : undefined;
  return oneOf('sslmode', given.get('sslmode') ?? implied ?? get('sslmode') ?? 'prefer', MODES);
}

function waysOf(get: Parameters, mode: (typeof MODES)[number]): Target['ways'] {
  if (mode === 'disable') return [false];
  const roots = get('sslrootcert');
  const bundle = [process.env.SSL_CERT_FILE ?? '', ...SYSTEM_ROOTS].find((file) => existsSync(file));
  const minVersion = get('ssl_min_protocol_version') as SecureVersion | undefined;
  const full: ConnectionOptions = {
    ca: read('sslrootcert', roots === 'system' ? bundle : roots),
    cert: read('sslcert', get('sslcert')),
    key: read('sslkey', get('sslkey')),
    passphrase: get('sslpassword'),
    ...(minVersion && { minVersion }),
  };
  const unchecked = { ...full, rejectUnauthorized: false };
  // A public authority signs for anyone, so its word counts only together with the host's name.
  const byAuthority =
    roots === undefined || roots === 'system' ? full : { ...full, checkServerIdentity: () => undefined };
  const loose = roots === undefined ? unchecked : byAuthority;
  return {
    allow: [false as const, loose],
    prefer: [loose, false as const],
    'no-verify': [unchecked],
    // Stricter than libpq, which would take any certificate.
    require: [get('uselibpqcompat') === 'true' ? loose : full],
    'verify-ca': [byAuthority],
    'verify-full': [full],
  }[mode];
}

function read(name: string, file: string | undefined): string | undefined {
  try {
    return file === undefined ? undefined : readFileSync(file, 'utf8');
  } catch (cause) {
    throw fault(`cannot read its ${name} (${messageOf(cause)})`);
  }
}

function oneOf<const Value extends string>(name: string, given: string, values: readonly Value[]): Value {
  const value = values.find((each) => each === given);
  if (!value) throw fault(`${name} must be one of ${values.join(', ')}`);
  return value;
}

function fault(what: string): StoreSetupError {
  return new StoreSetupError(`--database-url: ${what}.`);
}
