import type { Command } from 'commander';
import { authorityOf } from '../port.js';
import { addSettings, settingsOf } from './options.js';
import { remark } from './terminal.js';

const HELP = '\nThe link leads to --public-url, or else to --host and --http-port. Give those that the gateway has.';

/** For a command that prints a link to the server, which it cannot ask where it is. */
export function addSiteSettings(command: Command): Command {
  return addSettings(command, ['publicUrl', 'host', 'httpPort']).addHelpText('after', HELP);
}

/** Prints the link alone on standard output. */
export function printLink(command: Command, path: string): void {
  const { host, httpPort: port, publicUrl } = settingsOf(command);
  if (publicUrl === undefined) remark('If people reach the server at another address, give that with --public-url.');
  const site = new URL(publicUrl ?? `http://${authorityOf({ host, port })}`);
  console.log(`${site.origin}${site.pathname.replace(/\/$/, '')}${path}`);
}
