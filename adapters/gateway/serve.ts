import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { messageOf } from '../../store/index.js';
import { WEBSOCKET_PATH } from '../websocket/index.js';
import { siteOf } from './context.js';
import { type Gateway, launch } from './gateway.js';
import { createLog } from './log.js';
import { version } from './package-files.js';
import { authorityOf, ignoreError } from './port.js';
import { describeRetention } from './retention.js';
import type { Settings } from './settings.js';

const START_GRACE_MS = 500;

/** Runs a gateway as this process's whole job, until a signal stops it. */
export async function serve(settings: Settings, warnings: readonly string[]): Promise<void> {
  const log = createLog(settings.logLevel);
  for (const warning of warnings) log.warn(warning);
  const stopped = new Promise<NodeJS.Signals>((stop) => process.on('SIGINT', stop).on('SIGTERM', stop));
  const launched = launch(settings).then(({ gateway }) => gateway);
  process.on('SIGHUP', () => {
    if (settings.tlsCert === undefined) log.info('Going on after SIGHUP: there is no certificate to read again');
    else launched.then(reloadCertificate.bind(undefined, log), () => undefined);
  });
  // An upgrade may take minutes, and is safe to interrupt.
  const gateway = await Promise.race([launched, stopped.then(() => sleep(START_GRACE_MS)).then(() => undefined)]);
  if (!gateway) {
    log.info('Stopped while starting');
    process.exit();
  }
  process.stdout.on('error', ignoreError);
  console.log(banner(gateway, settings));
  log.info({ version, http: gateway.http, tomsg: gateway.tomsg, tomsgTls: gateway.tomsgTls }, 'Listening');

  log.info({ signal: await stopped }, 'Stopping');
  await gateway.close();
  log.info('Stopped');
  // Password checks that nobody waits for any more would otherwise hold the process up.
  process.exit();
}

function reloadCertificate(log: Logger, gateway: Gateway): void {
  try {
    gateway.reloadCertificate();
    log.info('Read the certificate again');
  } catch (error) {
    log.error({ cause: messageOf(error) }, 'Kept the old certificate');
  }
}

function banner({ url, http, tomsg, tomsgTls, setupCode }: Gateway, settings: Settings): string {
  const { publicAddress: site = url, isProxied } = siteOf(settings);
  const everywhere = (host: string): string => (host === '0.0.0.0' || host === '::' ? ' (and on every network)' : '');
  const lines = [
    `Trivium ${version} is running.`,
    '',
    `  Web and SSE     ${url}${everywhere(http.host)}`,
    `  WebSocket       ${url.replace('http', 'ws')}${WEBSOCKET_PATH}`,
    `  tomsg           ${authorityOf(tomsg)}${everywhere(tomsg.host)}`,
    ...(tomsgTls ? [`  tomsg over TLS  ${authorityOf(tomsgTls)}`] : []),
    `  Data            ${settings.databaseUrl === undefined ? resolve(settings.data) : 'PostgreSQL'}`,
    ...(settings.retention ? [`  Retention       ${describeRetention(settings.retention)}`] : []),
    '',
    setupCode === undefined
      ? `Next: open ${site} and sign in.`
      : `Next: open ${site} and make the first admin. ${isProxied ? 'It' : 'From another machine, it'} asks for the set-up code ${setupCode}`,
    'Press Ctrl-C to stop.',
  ];
  return lines.join('\n');
}
