import type { Command } from 'commander';
import { OPERATOR } from '../../../core/index.js';
import { withCore } from './database.js';
import { operatorCommand } from './options.js';
import { printTable, remark } from './terminal.js';

export function addBotCommands(program: Command): void {
  const bot = program.command('bot').description('add, list and revoke bots');

  operatorCommand(bot, 'add <name>', 'make a bot, or renew a revoked one, and print its token').action(
    (name: string, _, command: Command) =>
      withCore(command, 'may be new', async (core) => {
        const { user, token } = await core.moderation.addBot(OPERATOR, name);
        remark(`This is the token of ${user.name}. Keep it: it cannot be shown again.`);
        console.log(token);
      }),
  );

  operatorCommand(bot, 'list', 'list the bots').action((_, command: Command) =>
    withCore(command, 'must exist', (core) => {
      const rows = core.moderation.bots(OPERATOR).map(({ bot: { name, banned }, revoked }) => {
        const token = revoked ? 'revoked' : 'active';
        return [name, banned ? 'banned' : token];
      });
      printTable(['NAME', 'STATE'], rows);
    }),
  );

  operatorCommand(bot, 'revoke <name>', "end a bot's token and close its connections").action(
    (name: string, _, command: Command) =>
      withCore(command, 'must exist', async (core) => {
        remark(`Revoked the token of ${(await core.moderation.revokeBot(OPERATOR, name)).name}.`);
      }),
  );
}
