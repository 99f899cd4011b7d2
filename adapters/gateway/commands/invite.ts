import type { Command } from 'commander';
import { OPERATOR } from '../../../core/index.js';
import { withCore } from './database.js';
import { operatorCommand } from './options.js';
import { addSiteSettings, printLink } from './site.js';
import { remark } from './terminal.js';

export function addInviteCommand(program: Command): void {
  const invite = operatorCommand(program, 'invite', 'print a link with which one person can become a member');
  addSiteSettings(invite).action(() =>
    withCore(invite, 'must exist', async (core) => {
      const { code } = await core.invitations.issue(OPERATOR);
      remark('This link works once, within 24 hours.');
      printLink(invite, `/invite/I${code}`);
    }),
  );
}
