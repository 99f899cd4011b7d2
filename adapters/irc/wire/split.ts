import { LINE_BREAK, pictureOf } from '../../lines/index.js';

/** All but tab and IRC's own codes for bold, colours and the like. */
const CONTROL = /[^\P{Cc}\t\x02\x03\x04\x0f\x11\x16\x1d\x1e\x1f]/gu; // eslint-disable-line no-control-regex
const BELONGS_TO_LAST = /^[\p{M}\p{Emoji_Modifier}\u200d]/u;
/** Each line costs a prefix, so a text with more than `free`, and one more for each `length` of it, is run together. */
const LINES = { free: 100, length: 16 };
const LOOK_BACK = 40;

const encoder = new TextEncoder();
const scratch = new Uint8Array(512);

export interface Piece {
  readonly text: string;
  /** It goes on with the line before. */
  readonly continues: boolean;
}

/** The longest start that fits, in whole code points. */
export function cut(text: string, maxBytes: number): string {
  if (3 * text.length <= maxBytes) return text;
  return text.slice(0, encoder.encodeInto(text, scratch.subarray(0, Math.max(0, maxBytes))).read);
}

/**
 * A text in pieces that each fit a line, with a new piece for each part if it has several. Nothing is lost, and nothing in them
 * can end a line or begin a CTCP request.
 */
export function split(text: string | readonly string[], maxBytes: number): Piece[] {
  const pieces: Piece[] = [];
  for (const line of linesOf([text].flat())) {
    let rest = line.text.replace(CONTROL, pictureOf);
    for (let { continues } = line; !continues || rest !== ''; continues = true) {
      const end = endOfPiece(rest, cut(rest, maxBytes).length);
      pieces.push({ text: rest.slice(0, end), continues });
      rest = rest.slice(end);
    }
  }
  return pieces;
}

function linesOf(parts: readonly string[]): Piece[] {
  const whole = parts.join('');
  const lines = parts.flatMap((part, p) =>
    part.split(LINE_BREAK).map((text, n) => ({ text, continues: p > 0 && n === 0 })),
  );
  if (lines.length <= LINES.free + whole.length / LINES.length) return lines;
  return parts.length > 1 ? linesOf([whole]) : [{ text: whole.replace(LINE_BREAK, ' ⏎ '), continues: false }];
}

/** After a space if one is near, and otherwise not within what shows as one character. */
function endOfPiece(text: string, most: number): number {
  if (most === text.length) return most;
  const least = Math.max(1, most - LOOK_BACK);
  const space = text.slice(least, most).lastIndexOf(' ');
  if (space !== -1) return least + space + 1;
  for (let end = most; end > least; end--) {
    const next = text.slice(end, end + 2);
    if (!/^[\udc00-\udfff]/.test(next) && !BELONGS_TO_LAST.test(next) && text[end - 1] !== '\u200d') return end;
  }
  return most;
}
