import { resolve } from 'node:path';
import { messageOf } from '../../store/index.js';
import { WEBSOCKET_PATH } from '../websocket/index.js';
import { type Gateway, launch } from './gateway.js';
import { version } from './package-files.js';
import { authorityOf } from './port.js';
import type { Settings } from './settings.js';

/** Runs a gateway as this process's whole job, until a signal stops it. */
export async function serve(settings: Settings): Promise<void> {
  const stopped = new Promise<NodeJS.Signals>((stop) => process.on('SIGINT', stop).on('SIGTERM', stop));
  const { gateway, log } = await launch(settings);
  if (settings.tlsCert !== undefined) {
    process.on('SIGHUP', () => {
      try {
        gateway.reloadCertificate();
        log.info('Read the certificate again');
      } catch (error) {
        log.error({ cause: messageOf(error) }, 'Kept the old certificate');
      }
    });
  }
  console.log(banner(gateway, settings));
  log.info({ version, http: gateway.http, tomsg: gateway.tomsg, tomsgTls: gateway.tomsgTls }, 'Listening');

  log.info({ signal: await stopped }, 'Stopping');
  await gateway.close();
  log.info('Stopped');
  // Password checks that nobody waits for any more would otherwise hold the process up.
  process.exit();
}

function banner({ url, http, tomsg, tomsgTls, setupCode }: Gateway, settings: Settings): string {
  const site = settings.publicUrl === undefined ? url : new URL(settings.publicUrl).origin;
  const everywhere = (host: string): string => (host === '0.0.0.0' || host === '::' ? ' (and on every network)' : '');
  const isProxied = settings.publicUrl !== undefined || settings.trustProxy !== undefined;
  const lines = [
    `Trivium ${version} is running.`,
    '',
    `  Web and SSE     ${url}${everywhere(http.host)}`,
    `  WebSocket       ${url.replace('http', 'ws')}${WEBSOCKET_PATH}`,
    `  tomsg           ${authorityOf(tomsg)}${everywhere(tomsg.host)}`,
    ...(tomsgTls ? [`  tomsg over TLS  ${authorityOf(tomsgTls)}`] : []),
    `  Data            ${settings.databaseUrl === undefined ? resolve(settings.data) : 'PostgreSQL'}`,
    '',
    setupCode === undefined
      ? `Next: open ${site} and sign in.`
      : `Next: open ${site} and make the first admin. ${isProxied ? 'It' : 'From another machine, it'} asks for the set-up code ${setupCode}`,
    'Press Ctrl-C to stop.',
  ];
  return lines.join('\n');
}
