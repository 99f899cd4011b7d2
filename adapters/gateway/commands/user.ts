import { Argument, type Command, Option } from 'commander';
import { type Core, OPERATOR, type Role, ROLES } from '../../../core/index.js';
import { withCore } from './database.js';
import { operatorCommand } from './options.js';
import { readPassword } from './password.js';
import { printTable, remark } from './terminal.js';

const PASSWORD_HELP = '\nThe password is asked for at a terminal, and otherwise read from standard input.';

export function addUserCommands(program: Command): void {
  const user = program.command('user').description('add, list and ban people, and set their roles and passwords');

  operatorCommand(user, 'add <name>', 'make an account')
    .addOption(new Option('--role <role>', 'what they may do').choices(ROLES).default('member'))
    .addHelpText('after', PASSWORD_HELP)
    .action(async (name: string, { role }: { role: Role }, command: Command) => {
      const password = await readPassword();
      await withCore(command, 'may be new', async (core) => {
        remark(`Added ${(await core.accounts.add(OPERATOR, { name, password }, role)).name} as ${role}.`);
      });
    });

  operatorCommand(user, 'list', 'list everyone, oldest account first').action((_, command: Command) =>
    withCore(command, 'must exist', (core) => {
      const rows = core.moderation
        .users(OPERATOR)
        .map(({ name, role, kind, banned }) => [name, role, kind, banned ? 'banned' : '']);
      printTable(['NAME', 'ROLE', 'KIND', 'STATE'], rows);
    }),
  );

  operatorCommand(user, 'promote <name>', 'make a guest a member, or a member an admin').action(
    (name: string, _, command: Command) =>
      withCore(command, 'must exist', (core) =>
        setRole(core, name, core.directory.findUser(name)?.role === 'guest' ? 'member' : 'admin'),
      ),
  );

  operatorCommand(user, 'role <name>', 'give them a role, which may be a lower one')
    .addArgument(new Argument('<role>', 'what they may do').choices(ROLES))
    .action((name: string, role: Role, _, command: Command) =>
      withCore(command, 'must exist', (core) => setRole(core, name, role)),
    );

  operatorCommand(user, 'ban <name>', 'close their connections and refuse all their credentials').action(
    (name: string, _, command: Command) =>
      withCore(command, 'must exist', async (core) => {
        remark(`Banned ${(await core.moderation.ban(OPERATOR, name)).name}.`);
      }),
  );

  operatorCommand(user, 'unban <name>', 'lift a ban').action((name: string, _, command: Command) =>
    withCore(command, 'must exist', async (core) => {
      remark(`${(await core.moderation.unban(OPERATOR, name)).name} may sign in again.`);
    }),
  );

  operatorCommand(user, 'password <name>', 'set their password, and sign them out everywhere')
    .addHelpText('after', PASSWORD_HELP)
    .action((name: string, _, command: Command) =>
      withCore(command, 'must exist', async (core) => {
        const changed = await core.moderation.resetPassword(OPERATOR, name, await readPassword());
        remark(`Set the password of ${changed.name}.`);
      }),
    );
}

async function setRole(core: Core, name: string, role: Role): Promise<void> {
  remark(`${(await core.moderation.setRole(OPERATOR, name, role)).name} now has the role ${role}.`);
}
