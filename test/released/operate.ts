import { join } from 'node:path';
import { trivium } from '../support/command.js';
import { formOf } from './tour.js';

// Scripts written against each release's commands. Like the tours, they stay as they are.

export const FIRST_SCRIPT = [
  'user list',
  'user add ada --role admin',
  'user add bob',
  'user add ADA',
  'user role bob guest',
  'user promote bob',
  'user ban bob',
  'user list',
  'user unban bob',
  'user password bob',
  'bot add clock',
  'bot revoke clock',
  'bot list',
  'room add plans',
  'room add diary --access private --owner bob',
  'room access plans open',
  'room delete lobby --force',
  'room list',
  'invite --public-url https://chat.example.org',
  'invite --host 0.0.0.0 --http-port 9000',
  'invite',
  'backup backup.db',
  'restore backup.db --data restored',
  'export export.jsonl --data restored',
  'import export.jsonl --data imported',
  'user list --data imported',
];

export const SECOND_SCRIPT = [
  'user add ada --role admin',
  'user add bob',
  'room add chess --optional',
  'room optional chess off',
  'room archive chess',
  'room list',
  'room unarchive chess',
  'hook add alerts --room chess --public-url https://chat.example.org',
  'hook revoke alerts',
  'hook list',
  'invitation list',
  'invite --uses 30 --expires 7d',
  'invitation revoke nothing',
  'user sign-in bob',
  'user unlink bob',
  'user delete bob',
  'user delete bob --messages --yes',
  'user delete ada --yes',
  'health --http-port 1',
];

/** Runs a script in an empty folder. Gives each line with its exit code and standard output. */
export async function operate(lines, cwd, command) {
  const notes = [];
  for (const line of lines) {
    const env = { TRIVIUM_DATA: join(cwd, 'chat') };
    const { code, stdout } = await trivium(line.split(' '), { cwd, command, env, input: 'secret\n' });
    notes.push(formOf([line, { code, stdout }]));
  }
  return notes;
}

/** Every command, with its flags. Each flag comes with its variable, if it has one. */
export async function flagsOf(command, words = []) {
  const { stdout } = await trivium([...words, '--help'], { command });
  const [options, commands = ''] = stdout.split(/^Commands:$/m);
  const found = { [words.join(' ')]: options.match(/(?<=^ {2}(-\w, )?)--[\w-]+|(?<=env:\s+)TRIVIUM_\w+/gm) };
  for (const word of commands.match(/(?<=^ {2})(?!help)\w[\w-]*/gm) ?? []) {
    Object.assign(found, await flagsOf(command, [...words, word]));
  }
  return found;
}
