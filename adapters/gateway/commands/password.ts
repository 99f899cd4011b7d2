import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { decode } from '../decode.js';
import { OperatorError } from '../operator-error.js';
import { remark } from './terminal.js';

/** Asked for twice, unseen, at a terminal. Otherwise the first line of standard input. */
export async function readPassword(): Promise<string> {
  const password = process.stdin.isTTY
    ? await askForPassword()
    : decode(await buffer(process.stdin))?.split(/[\r\n]/)[0];
  if (password === undefined || password.includes('\ufffd')) {
    throw new OperatorError('The password is not in UTF-8, or in UTF-16 with a byte-order mark. Give it in UTF-8.');
  }
  if (password === '' && !process.stdin.isTTY)
    throw new OperatorError('No password on standard input. Pipe one in, or run this at a terminal.');
  if (password !== password.trim()) remark('Warning: the password begins or ends with a space, which is part of it.');
  return password;
}

async function askForPassword(): Promise<string> {
  const unseen = new Writable({
    write(_, __, done) {
      done();
    },
  });
  const terminal = createInterface({ input: process.stdin, output: unseen, terminal: true, historySize: 0 });
  const lines = terminal[Symbol.asyncIterator]();
  const ask = async (prompt: string): Promise<string> => {
    process.stderr.write(prompt);
    const line = await lines.next();
    process.stderr.write('\n');
    if (line.done) throw new OperatorError('Cancelled.');
    return line.value;
  };
  try {
    const password = await ask('Password: ');
    if (password !== (await ask('Again: '))) throw new OperatorError('The two passwords differ.');
    return password;
  } finally {
    terminal.close();
  }
}
