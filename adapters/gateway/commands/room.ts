import { Argument, type Command, Option } from 'commander';
import { type Access, ACCESS_LEVELS, isRefusal, OPERATOR } from '../../../core/index.js';
import { OperatorError } from '../operator-error.js';
import { withCore } from './database.js';
import { operatorCommand } from './options.js';
import { printTable, remark } from './terminal.js';

export function addRoomCommands(program: Command): void {
  const room = program.command('room').description('add, list and delete rooms, and set who may use them');

  operatorCommand(room, 'add <name>', 'make a room')
    .addOption(new Option('--access <access>', 'who may use it').choices(ACCESS_LEVELS).default('members'))
    .option('--owner <user>', 'make it for this user, who becomes its host; a private room needs one')
    .action((name: string, { access, owner }: { access: Access; owner?: string }, command: Command) => {
      if (access === 'private' && owner === undefined)
        throw new OperatorError('Nobody could get into that room. Name its host with --owner.');
      return withCore(command, 'may be new', async (core) => {
        const host = owner === undefined ? undefined : core.directory.findUser(owner);
        if (owner !== undefined && !host) throw new OperatorError('--owner: there is no such user.');
        remark(
          `Added the ${access} room ${(await core.rooms.create(host ? { user: host.id } : OPERATOR, { name, access })).name}.`,
        );
      });
    });

  operatorCommand(room, 'list', 'list every room, oldest first').action((_, command: Command) =>
    withCore(command, 'must exist', (core) => {
      const rows = core.rooms
        .all()
        .map(({ name, access, host, topic = '' }) => [name, access, host ? core.directory.user(host).name : '', topic]);
      printTable(['NAME', 'ACCESS', 'HOST', 'TOPIC'], rows);
    }),
  );

  operatorCommand(room, 'access <name>', 'set who may use a room; those who no longer may lose it at once')
    .addArgument(
      new Argument('<access>', 'open: anyone; members: no guests; private: only those added').choices(ACCESS_LEVELS),
    )
    .action((name: string, access: Access, _, command: Command) =>
      withCore(command, 'must exist', async (core) => {
        remark(`${(await core.rooms.configure(OPERATOR, name, { access })).name} is now ${access}.`);
      }),
    );

  operatorCommand(room, 'delete <name>', 'delete a room that holds no messages')
    .option('--force', 'delete its messages first')
    .action((name: string, { force }: { force?: boolean }, command: Command) =>
      withCore(command, 'must exist', async (core) => {
        if (force) await core.messages.clear(name);
        const deleted = await core.rooms.delete(OPERATOR, name).catch((error: unknown) => {
          throw isRefusal(error, 'room-not-empty')
            ? new OperatorError(`${error.message}. Add --force to delete them too.`)
            : error;
        });
        remark(`Deleted ${deleted.name}.`);
      }),
    );
}
