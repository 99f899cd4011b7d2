import { Argument, type Command, Option } from 'commander';
import { type Core, MINUTE, OPERATOR, type Role, ROLES, TICKET_LASTS } from '../../../core/index.js';
import { OperatorError } from '../operator-error.js';
import { withCore } from './database.js';
import { operatorCommand } from './options.js';
import { readPassword } from './password.js';
import { addSiteSettings, printLink } from './site.js';
import { printTable, remark } from './terminal.js';

const PASSWORD_HELP = '\nThe password is asked for at a terminal, and otherwise read from standard input.';

const UNLINKED =
  'Their account is no longer linked to its single sign-on, which would offer them a second account. They can sign in with the password, and link it again in Settings.';

export function addUserCommands(program: Command): void {
  const user = program
    .command('user')
    .description('add, list, ban and erase people, and set their roles and passwords');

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
        .map(({ name, role, kind, banned, erased }) => [name, role, kind, erased ? 'erased' : banned ? 'banned' : '']);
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
    .option('--keep-link', 'leave their account linked to its single sign-on')
    .addHelpText('after', PASSWORD_HELP)
    .action((name: string, { keepLink: keepsLink }: { keepLink?: true }, command: Command) =>
      withCore(command, 'must exist', async (core) => {
        const { identity } = core.moderation.checkReset(OPERATOR, name);
        const changed = await core.moderation.resetPassword(OPERATOR, name, await readPassword(), { keepsLink });
        remark(`Set the password of ${changed.name}.`);
        if (identity && !changed.identity) remark(UNLINKED);
      }),
    );

  addSiteSettings(
    operatorCommand(user, 'sign-in <name>', 'print a link that signs them in, with no password or provider'),
  ).action((name: string, _, command: Command) =>
    withCore(command, 'must exist', async (core) => {
      const ticket = await core.tickets.issue(name);
      remark(`This link works once, within ${TICKET_LASTS / MINUTE} minutes.`);
      printLink(command, `/auth/link/${ticket}`);
    }),
  );

  operatorCommand(user, 'unlink <name>', 'part their account from its single sign-on').action(
    (name: string, _, command: Command) =>
      withCore(command, 'must exist', async (core) => {
        remark(`${(await core.singleSignOn.unlink(OPERATOR, name)).name} is no longer linked to a provider.`);
      }),
  );

  operatorCommand(user, 'delete <name>', 'erase their account for good, and free the name')
    .option('--messages', 'delete their messages and files too')
    .option('--yes', 'go ahead')
    .action((name: string, { messages, yes }: { messages?: true; yes?: true }, command: Command) => {
      if (!yes)
        throw new OperatorError(
          `This erases the account for good, and ${messages ? 'deletes' : 'keeps'} its messages. Add --yes to go ahead.`,
        );
      return withCore(command, 'must exist', async (core) => {
        const { handle } = await core.erasures.begin(OPERATOR, name, { withMessages: messages });
        remark(`The account is now ${handle}. Going through the log; if this is stopped, the server finishes it.`);
        await core.erasures.finish();
        remark('Erased.');
      });
    });
}

async function setRole(core: Core, name: string, role: Role): Promise<void> {
  remark(`${(await core.moderation.setRole(OPERATOR, name, role)).name} now has the role ${role}.`);
}
