import { remark } from './terminal.js';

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
