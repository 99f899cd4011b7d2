import type { Command } from 'commander';
import { OPERATOR } from '../../../core/index.js';
import { withCore } from './database.js';
import { operatorCommand } from './options.js';
import { addSiteSettings, printLink } from './site.js';
import { printTable, remark } from './terminal.js';

export function addHookCommands(program: Command): void {
  const hook = program.command('hook').description('add, list and revoke incoming webhooks');

  addSiteSettings(operatorCommand(hook, 'add <name>', 'make a webhook, or renew a revoked one, and print its address'))
    .requiredOption('--room <room>', 'where it posts')
    .action((name: string, { room }: { room: string }, command: Command) =>
      withCore(command, 'may be new', async (core) => {
        const { user, token } = await core.hooks.add(OPERATOR, name, room);
        remark(`This is the address of ${user.name}. Keep it secret: it cannot be shown again.`);
        printLink(command, `/hooks/${token}`);
      }),
    );

  operatorCommand(hook, 'list', 'list the webhooks').action((_, command: Command) =>
    withCore(command, 'must exist', (core) => {
      const rows = core.hooks.list(OPERATOR).map(({ user: { name, banned }, room, isRevoked }) => {
        const token = isRevoked ? 'revoked' : 'active';
        return [name, room?.name ?? '(deleted)', banned ? 'banned' : token];
      });
      printTable(['NAME', 'ROOM', 'STATE'], rows);
    }),
  );

  operatorCommand(hook, 'revoke <name>', "end a webhook's address; its messages stay").action(
    (name: string, _, command: Command) =>
      withCore(command, 'must exist', async (core) => {
        remark(`Revoked the address of ${(await core.hooks.revoke(OPERATOR, name)).user.name}.`);
      }),
  );
}
