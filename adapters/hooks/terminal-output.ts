/* eslint-disable no-control-regex -- Control characters are what this file reads. */

// What a command writes for a terminal, as the text that would be left on the screen.

const NEEDS_CARE = /[\x07\x08\x1b\x9b]|\r(?!\n)/;
const CONTROL = new RegExp(
  [
    // A control sequence, such as a colour or a move of the cursor. `head -c` may have cut the last one short.
    String.raw`(?:\x1b\[|\x9b)(?<parameters>[0-?]*)[ -/]*(?<command>[@-~]|$)`,
    // A control string, such as a link or a window's title.
    String.raw`\x1b[\]PX^_](?<string>[^\x07\x1b\x9c\n]*)(?:\x07|\x1b\\|\x9c)`,
    String.raw`\x1b(?:[ -/]{0,2}[0-~])?`,
    String.raw`\r*\n|\r+|[\x07\x08]`,
  ].join('|'),
  'g',
);
const WEB_LINK = /^8;[^;]*;(https?:\/\/\S+)$/i;
/** A percentage, a count, a bar, a spinner, or dots at the end. */
const PROGRESS = /\d ?%|\d ?(?:\/|of) ?\d|[#=]{3}|[\u2580-\u259f\u2800-\u28ff]|(?:\.\.\.|…|(?:^| )[|/\\-]) ?$/;

export function withoutEscapes(output: string): string {
  if (!NEEDS_CARE.test(output)) return output;
  const screen = new Screen();
  const text = output.includes('\x1b') ? output : output.split('\n').map(withLineFeeds).join('\n');
  let done = 0;
  for (const { 0: control, index, groups: { parameters = '', command, string } = {} } of text.matchAll(CONTROL)) {
    screen.write(text.slice(done, index));
    done = index + control.length;
    if (command !== undefined) screen.obey(command, parseInt(parameters) || 0);
    else if (string?.startsWith('8;')) screen.link(WEB_LINK.exec(string)?.[1]);
    else if (control.endsWith('\n')) screen.moveDown(1, true);
    else if (control.startsWith('\r')) screen.obey('G', 0);
    else if (control === '\b') screen.backspace();
  }
  screen.write(text.slice(done));
  return screen.text();
}

/**
 * Takes what lies between two line feeds. Where no escape tells of a terminal, a carriage return ends a line, unless that
 * line reports progress.
 */
function withLineFeeds(text: string): string {
  // A program that draws a line again often begins with the return.
  if (text.startsWith('\r')) return text;
  const lines = text.split('\r');
  const shapeOf = (line = ''): string => line.replace(/[\d\s.:-]+/g, ' ').trim();
  const isRedrawn = (line: string, next = ''): boolean =>
    next.trim() === '' || PROGRESS.test(line) || shapeOf(line) === shapeOf(next);
  return lines
    .map((line, n) => (n === lines.length - 1 ? line : line + (isRedrawn(line, lines[n + 1]) ? '\r' : '\n')))
    .join('');
}

/** It has rows but no columns: what is written from the start of a row takes the place of all that the row held. */
class Screen {
  readonly #rows: string[][] = [[]];
  #row = 0;
  #isAtStart = false;
  #link?: { readonly url: string; label: string };

  write(text: string): void {
    if (text === '') return;
    if (this.#isAtStart) this.#erase();
    this.#isAtStart = false;
    if (this.#link) this.#link.label += text;
    for (const character of text) this.#rows[this.#row]?.push(character);
  }

  backspace(): void {
    this.#rows[this.#row]?.pop();
  }

  /** Begins a link, or ends one, whose address then follows its label. */
  link(url: string | undefined): void {
    const ended = this.#link;
    this.#link = undefined;
    if (ended && ended.label.trim() !== ended.url) this.write(ended.label === '' ? ended.url : ` (${ended.url})`);
    if (url !== undefined) this.#link = { url, label: '' };
  }

  moveDown(count: number, mayAddRow = false): void {
    if (mayAddRow && this.#row === this.#rows.length - 1) this.#rows.push([]);
    this.#row = Math.max(0, Math.min(this.#row + count, this.#rows.length - 1));
    this.#isAtStart = true;
  }

  /** A control sequence, by its last character and its first number. Colours and the rest change no text. */
  obey(command: string, number: number): void {
    const length = this.#rows[this.#row]?.length ?? 0;
    if (command === 'A' || command === 'F') this.moveDown(-(number || 1));
    else if (command === 'B' || command === 'E') this.moveDown(number || 1, true);
    else if (command === 'G' && number <= 1) this.#isAtStart = true;
    else if (command === 'D' && number >= length) this.#isAtStart = true;
    else if (command === 'D') this.#rows[this.#row]?.splice(-(number || 1));
    else if ((command === 'C' || command === 'G') && !this.#isAtStart) this.write(' ');
    else if (command === 'K' && (number > 0 || this.#isAtStart)) this.#erase();
    else if (command === 'J' && number === 0 && this.#isAtStart) this.#rows.splice(this.#row, Infinity, []);
    else if ((command === 'H' || command === 'f') && length > 0) this.moveDown(1, true);
  }

  text(): string {
    this.link(undefined);
    return this.#rows.map((row) => row.join('')).join('\n');
  }

  /** A fence stays, with what leads up to it: the script wrote that, around the command's output. */
  #erase(): void {
    const row = this.#rows[this.#row] ?? [];
    while (row.length > 0 && !(row.at(-1) === '`' && row.at(-2) === '`' && row.at(-3) === '`')) row.pop();
  }
}
