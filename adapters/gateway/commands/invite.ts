import type { Command } from 'commander';
import { OPERATOR } from '../../../core/index.js';
import { authorityOf } from '../port.js';
import { withCore } from './database.js';
import { addSettings, operatorCommand, settingsOf } from './options.js';
import { remark } from './terminal.js';

export function addInviteCommand(program: Command): void {
  const invite = operatorCommand(program, 'invite', 'print a link with which one person can become a member');
  addSettings(invite, ['publicUrl', 'host', 'httpPort']).action(() =>
    withCore(invite, 'must exist', async (core) => {
      const { host, httpPort: port, publicUrl = `http://${authorityOf({ host, port })}` } = settingsOf(invite);
      const { code } = await core.invitations.issue(OPERATOR);
      remark('This link works once, within 24 hours.');
      console.log(new URL(`/invite/I${code}`, publicUrl).href);
    }),
  );
}
