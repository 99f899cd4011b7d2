#!/usr/bin/env node
import { Command } from 'commander';
import { Refusal } from '../../core/index.js';
import { messageOf, StoreSetupError } from '../../store/index.js';
import { addArchiveCommands } from './commands/archive.js';
import { addBackupCommands } from './commands/backup.js';
import { addBotCommands } from './commands/bot.js';
import { addDoctorCommand } from './commands/doctor.js';
import { addHealthCommand } from './commands/health.js';
import { addHookCommands } from './commands/hook.js';
import { addInviteCommands } from './commands/invite.js';
import { addLicencesCommand } from './commands/licences.js';
import { addRoomCommands } from './commands/room.js';
import { addServeCommand } from './commands/serve.js';
import { withSuggestion } from './commands/slips.js';
import { printable } from './commands/terminal.js';
import { addUserCommands } from './commands/user.js';
import { OperatorError } from './operator-error.js';
import { version } from './package-files.js';

const program = new Command('trivium')
  .description('A chat server for browsers, IRC and tomsg clients, and bots, all in the same rooms.')
  .version(version)
  .configureHelp({ minWidthToWrap: 30 });

const COMMANDS = [
  addServeCommand,
  addUserCommands,
  addBotCommands,
  addHookCommands,
  addRoomCommands,
  addInviteCommands,
  addBackupCommands,
  addArchiveCommands,
  addDoctorCommand,
  addHealthCommand,
  addLicencesCommand,
];
for (const add of COMMANDS) add(program);
complainInOneLine(program);

program.parseAsync().catch((error: unknown) => {
  process.exitCode = 1;
  const isExpected = error instanceof OperatorError || error instanceof StoreSetupError || error instanceof Refusal;
  if (!isExpected) throw error;
  const detail = error instanceof Refusal && error.cause !== undefined ? ` (${messageOf(error)})` : '';
  console.error(`trivium: ${printable(error.message + detail)}`);
});

function complainInOneLine(command: Command): void {
  const flags = command.options.flatMap(({ long }) => long ?? []);
  command.configureOutput({
    outputError(text, write) {
      const complaint = text
        .replace(/^error: /, '')
        .trim()
        .replaceAll('\n', ' ');
      write(`trivium: ${printable(withSuggestion(complaint, flags))}\n`);
    },
  });
  command.commands.forEach(complainInOneLine);
}
