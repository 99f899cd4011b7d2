import type { Command } from 'commander';
import { OPERATOR } from '../../../core/index.js';
import { authorityOf } from '../port.js';
import { withCore } from './database.js';
import { addSettings, operatorCommand, settingsOf } from './options.js';
import { remark } from './terminal.js';

const LINK_HELP =
  '\nThe link leads to --public-url, or else to --host and --http-port. Give those that the gateway has.';

export function addInviteCommand(program: Command): void {
  const invite = operatorCommand(program, 'invite', 'print a link with which one person can become a member');
  addSettings(invite, ['publicUrl', 'host', 'httpPort'])
    .addHelpText('after', LINK_HELP)
    .action(() =>
      withCore(invite, 'must exist', async (core) => {
        const { host, httpPort: port, publicUrl } = settingsOf(invite);
        const { code } = await core.invitations.issue(OPERATOR);
        remark('This link works once, within 24 hours.');
        if (publicUrl === undefined)
          remark('If people reach the server at another address, give that with --public-url.');
        const site = new URL(publicUrl ?? `http://${authorityOf({ host, port })}`);
        console.log(`${site.origin}${site.pathname.replace(/\/$/, '')}/invite/I${code}`);
      }),
    );
}
