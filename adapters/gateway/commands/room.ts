import { Argument, type Command, Option } from 'commander';
import { type Access, ACCESS_LEVELS, isRefusal, OPERATOR } from '../../../core/index.js';
import { OperatorError } from '../operator-error.js';
import { withCore } from './database.js';
import { operatorCommand } from './options.js';
import { printTable, remark } from './terminal.js';

interface NewRoomOptions {
  access: Access;
  optional?: boolean;
  owner?: string;
}

export function addRoomCommands(program: Command): void {
  const room = program.command('room').description('add, list, archive and delete rooms, and set who may use them');

  operatorCommand(room, 'add <name>', 'make a room')
    .addOption(new Option('--access <access>', 'who may use it').choices(ACCESS_LEVELS).default('members'))
    .option('--optional', 'put nobody in: whoever may use it joins if they like')
    .option('--owner <user>', 'make it for this user, who becomes its host; a private room needs one')
    .action((name: string, { access, optional, owner }: NewRoomOptions, command: Command) => {
      if (access === 'private' && owner === undefined)
        throw new OperatorError('Nobody could get into that room. Name its host with --owner.');
      return withCore(command, 'may be new', async (core) => {
        const host = owner === undefined ? undefined : core.directory.findUser(owner);
        if (owner !== undefined && !host) throw new OperatorError('--owner: there is no such user.');
        remark(
          `Added the ${access} room ${(await core.rooms.create(host ? { user: host.id } : OPERATOR, { name, access, optional })).name}.`,
        );
      });
    });

  operatorCommand(room, 'list', 'list every room, oldest first').action((_, command: Command) =>
    withCore(command, 'must exist', (core) => {
      const rows = core.rooms
        .all()
        .map(({ name, access, optional, archived, host, topic = '' }) => [
          name,
          [access, optional && 'optional', archived && 'archived'].filter(Boolean).join(', '),
          host ? core.directory.user(host).name : '',
          topic,
        ]);
      printTable(['NAME', 'ACCESS', 'HOST', 'TOPIC'], rows);
    }),
  );

  operatorCommand(room, 'access <name>', 'set who may use a room; those who no longer may lose it at once')
    .addArgument(
      new Argument('<access>', 'open: anyone; members: no guests; private: only those added').choices(ACCESS_LEVELS),
    )
    .option('--keep-people', 'those who are in it now stay, as if they had been added')
    .action((name: string, access: Access, { keepPeople = false }: { keepPeople?: boolean }, command: Command) =>
      withCore(command, 'must exist', async (core) => {
        const { length } = core.rooms.wouldLose(OPERATOR, name, access);
        remark(
          `${(await core.rooms.configure(OPERATOR, name, { access, keepsPeople: keepPeople })).name} is now ${access}.`,
        );
        if (length > 0 && !keepPeople)
          remark(`${length} of its people lost it. With --keep-people they would have stayed.`);
      }),
    );

  operatorCommand(
    room,
    'optional <name>',
    'on: only those who wrote there stay, and others may join; off: everyone is in',
  )
    .addArgument(new Argument('<state>').choices(['on', 'off']))
    .action((name: string, state: string, _, command: Command) =>
      withCore(command, 'must exist', async (core) => {
        const changed = await core.rooms.configure(OPERATOR, name, { optional: state === 'on' });
        remark(`${changed.name} is ${changed.optional ? 'now' : 'no longer'} optional.`);
      }),
    );

  for (const [verb, description] of Object.entries({
    archive: 'make a room read-only, and put it out of sight',
    unarchive: 'bring an archived room back',
  })) {
    operatorCommand(room, `${verb} <name>`, description).action((name: string, _, command: Command) =>
      withCore(command, 'must exist', async (core) => {
        remark(`${(await core.rooms.configure(OPERATOR, name, { archived: verb === 'archive' })).name} is ${verb}d.`);
      }),
    );
  }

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
