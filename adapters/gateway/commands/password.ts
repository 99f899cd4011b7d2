import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { OperatorError } from '../operator-error.js';

/** Asked for twice, unseen, at a terminal. Otherwise the first line of standard input. */
export async function readPassword(): Promise<string> {
  if (!process.stdin.isTTY) {
    const [password = ''] = (await text(process.stdin)).replace(/^\ufeff/, '').split(/\r?\n/);
    if (password === '')
      throw new OperatorError('No password on standard input. Pipe one in, or run this at a terminal.');
    return password;
  }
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
