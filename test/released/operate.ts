import { join } from 'node:path';
import { trivium } from '../support/command.js';
import { formOf } from './tour.js';

// A script written against the first release's commands. Like the tour, it stays as it is.

/** Runs every command in an empty folder. Gives each line with its exit code and standard output. */
export async function operate(cwd, command) {
  const lines = [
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
