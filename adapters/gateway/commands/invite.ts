import type { Command } from 'commander';
import { expiryOf, MILLISECOND, OPERATOR, publicIdOf } from '../../../core/index.js';
import { setting } from '../../contract/index.js';
import { timestamp } from '../../delivery/index.js';
import { OperatorError } from '../operator-error.js';
import { withCore } from './database.js';
import { operatorCommand } from './options.js';
import { addSiteSettings, printLink } from './site.js';
import { printTable, remark } from './terminal.js';

export function addInviteCommands(program: Command): void {
  addSiteSettings(operatorCommand(program, 'invite', 'print a link with which people can become members'))
    .option('--uses <count>', 'how many it admits', '1')
    .option('--expires <time>', 'how long it works, such as 12h, 7d or 3mo', '24h')
    .action(({ uses, expires }: { uses: string; expires: string }, command: Command) => {
      const [count, { ms, unit, words }] = [setting.count.safeParse(uses).data, setting.readTime(expires)];
      if (count === undefined) throw new OperatorError('--uses: expected a whole number above 0');
      if (!(ms > 0) || unit === 'M')
        throw new OperatorError('--expires: expected a time such as 30min, 12h, 7d or 3mo');
      return withCore(command, 'must exist', async (core) => {
        const { code } = await core.invitations.issue(OPERATOR, { uses: count, lasts: ms * MILLISECOND });
        remark(`This link works ${count === 1 ? 'once' : `${count} times`}, within ${words}.`);
        printLink(command, `/invite/I${code}`);
      });
    });

  const invitation = program.command('invitation').description('list and revoke invitations');
  operatorCommand(invitation, 'list', 'list those that still work').action((_, command: Command) =>
    withCore(command, 'must exist', (core) => {
      const rows = core.invitations
        .list(OPERATOR)
        .map((each) => [
          publicIdOf(each),
          core.directory.user(each.issuer).name,
          String(each.uses ?? 1),
          `${timestamp(expiryOf(each)).slice(0, 16)}Z`,
        ]);
      printTable(['ID', 'ISSUER', 'LEFT', 'EXPIRES'], rows);
    }),
  );

  operatorCommand(invitation, 'revoke <id>', 'end one, by its id in the list or by its link').action(
    (id: string, _, command: Command) =>
      withCore(command, 'must exist', async (core) => {
        await core.invitations.revoke(OPERATOR, id.replace(/^(.*\/)?I/, ''));
        remark('Revoked the invitation.');
      }),
  );
}
