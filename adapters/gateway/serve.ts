import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { messageOf } from '../../store/index.js';
import { ignoreError } from '../delivery/index.js';
import { siteOf } from './context.js';
import { launch } from './gateway.js';
import { createLog } from './log.js';
import { version } from './package-files.js';
import { authorityOf } from './port.js';
import { describeRetention } from './retention.js';
import type { Settings } from './settings.js';

type Launched = Awaited<ReturnType<typeof launch>>;

const START_GRACE_MS = 500;

/** Runs a gateway as this process's whole job, until a signal stops it. */
export async function serve(settings: Settings, warnings: readonly string[]): Promise<void> {
  const log = createLog(settings.logLevel);
  for (const warning of warnings) log.warn(warning);
  const stopped = new Promise<NodeJS.Signals>((stop) => process.on('SIGINT', stop).on('SIGTERM', stop));
  const launched = launch(settings);
  process.on('SIGHUP', () => {
    if (settings.tlsCert === undefined) log.info('Going on after SIGHUP: there is no certificate to read again');
    else launched.then(reloadCertificate.bind(undefined, log), () => undefined);
  });
  // An upgrade may take minutes, and is safe to interrupt.
  const running = await Promise.race([launched, stopped.then(() => sleep(START_GRACE_MS)).then(() => undefined)]);
  if (!running) {
    log.info('Stopped while starting');
    process.exit();
  }
  process.stdout.on('error', ignoreError);
  console.log(banner(running, settings));
  const { gateway, switchboard } = running;
  const addresses = Object.fromEntries(switchboard.lines.map(({ name, address }) => [name, address]));
  log.info({ version, http: gateway.http, ...addresses }, 'Listening');

  log.info({ signal: await stopped }, 'Stopping');
  await gateway.close();
  log.info('Stopped');
  // Password checks that nobody waits for any more would otherwise hold the process up.
  process.exit();
}

function reloadCertificate(log: Logger, { gateway }: Launched): void {
  try {
    gateway.reloadCertificate();
    log.info('Read the certificate again');
  } catch (error) {
    log.error({ cause: messageOf(error) }, 'Kept the old certificate');
  }
}

function banner({ gateway, switchboard }: Launched, settings: Settings): string {
  const { url, http, setupCode } = gateway;
  const { publicAddress: site = url, isProxied } = siteOf(settings);
  const everywhere = (host: string): string => (host === '0.0.0.0' || host === '::' ? ' (and on every network)' : '');
  const row = (label: string, text: string): string => `  ${label.padEnd(16)}${text}`;
  const lines = [
    `Trivium ${version} is running.`,
    '',
    row('Web and SSE', url + everywhere(http.host)),
    ...switchboard.adapters.flatMap(({ door }) =>
      door ? row(door.label, url.replace('http', door.scheme) + door.path) : [],
    ),
    ...switchboard.lines.flatMap(({ label, address, tunnel }) => [
      row(label, authorityOf(address) + everywhere(address.host)),
      ...(tunnel ? [row('  Host key', tunnel.fingerprint)] : []),
    ]),
    row('Data', settings.databaseUrl === undefined ? resolve(settings.data) : 'PostgreSQL'),
    ...(settings.retention ? [row('Retention', describeRetention(settings.retention))] : []),
    '',
    setupCode === undefined
      ? `Next: open ${site} and sign in.`
      : `Next: open ${site} and make the first admin. ${isProxied ? 'It' : 'From another machine, it'} asks for the set-up code ${setupCode}`,
    'Press Ctrl-C to stop.',
  ];
  return lines.join('\n');
}
