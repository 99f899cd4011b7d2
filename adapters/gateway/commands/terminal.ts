import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { OperatorError } from '../operator-error.js';

/** One line with nothing in it that a terminal would obey. */
export function printable(line: string): string {
  return line.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, '\ufffd');
}

/** Results go to standard output, so that a script can take them. */
export function printTable(heading: readonly string[], rows: readonly (readonly string[])[]): void {
  const lines = [heading, ...rows].map((row) => row.map(printable));
  const widths = heading.map((_, column) => lines.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0));
  console.log(
    lines
      .map((row) =>
        row
          .map((cell, column) => cell.padEnd(widths[column] ?? 0))
          .join('  ')
          .trimEnd(),
      )
      .join('\n'),
  );
}

/** Remarks go to standard error. */
export function remark(line: string): void {
  console.error(printable(line));
}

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

/** A count of lines on standard error: in place at a terminal, and now and then in a log. */
export class Progress {
  #count = 0;
  #shownAt = performance.now();

  constructor(private readonly verb: string) {}

  step(): void {
    if (++this.#count % 100 !== 0) return;
    const { isTTY } = process.stderr;
    if (performance.now() - this.#shownAt < (isTTY ? 100 : 2000)) return;
    this.#shownAt = performance.now();
    process.stderr.write(`${this.#count.toLocaleString('en')} lines…${isTTY ? '\r' : '\n'}`);
  }

  finish(): void {
    remark(`${this.verb} ${this.#count.toLocaleString('en')} lines.`);
  }
}
