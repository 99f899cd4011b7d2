import { type Code, cutAtFences } from './fences.js';
import { parseLinks, parseSpans, type Span } from './spans.js';

export type Alignment = 'left' | 'center' | 'right' | undefined;

export type Block =
  | Code
  | { readonly type: 'text' | 'quote'; readonly lines: Span[][] }
  /** The first row is the heading. */
  | { readonly type: 'table'; readonly alignments: Alignment[]; readonly rows: Span[][][] };

const PROMPT =
  /^(?:[$%❯➜] |>>> |(?:\(\S{1,60}\) )?\[?[\w.-]{1,60}@[\w.-]{1,60}[: ]\S{0,200} ?[$#%] |(?:PS )?[A-Z]:\\[^>]{0,200}>)/;
/** A script's first line, the start of a diff, or npm's echo of a script. */
const OUTPUT = /^(?:#!\/|@@ -\d|diff --git |< |\d+(?:,\d+)?[acd]\d+(?:,\d+)?$|> \S{1,214}@\d\S* )/;
const ENDS_LIKE_CODE = /[;{]$/;
const CELL_BORDER = /`[^`]*`|\|/g;
const ALIGNMENTS: Record<string, Alignment> = { ':-': 'left', '::': 'center', '-:': 'right' };

/** Reads a message, in time that is linear in its length. Whatever is not markup comes out exactly as it was typed. */
export function parseMarkup(text: string): Block[] {
  const { pieces } = cutAtFences(text);
  const blocks: Block[] = [];
  /** From a line that only a terminal would write, up to the next code block, only links count. */
  let isPasted = false;

  for (let n = 0; n < pieces.length; n++) {
    const piece = pieces[n] ?? '';
    const last = blocks.at(-1);
    if (typeof piece !== 'string') {
      blocks.push(piece);
      isPasted = false;
      continue;
    }
    isPasted ||= PROMPT.test(piece) || OUTPUT.test(piece);
    const table = isPasted ? undefined : tableAt(pieces, n);
    if (table) {
      blocks.push(table);
      n += table.rows.length;
      continue;
    }
    const isQuoted = !isPasted && (/^> .*\S/.test(piece) || (last?.type === 'quote' && piece.trimEnd() === '>'));
    const type = isQuoted ? 'quote' : 'text';
    const line = (isPasted || ENDS_LIKE_CODE.test(piece) ? parseLinks : parseSpans)(isQuoted ? piece.slice(2) : piece);
    if (last?.type === type) last.lines.push(line);
    else blocks.push({ type, lines: [line] });
  }
  return blocks;
}

/** What its author does, for a message of one line such as `/me waves`. */
export function actionIn(text: string): string | undefined {
  return /^\/me (\S[^\n]*)$/.exec(text)?.[1];
}

/** Whether the next line that is typed would be code. */
export function endsInOpenFence(text: string): boolean {
  return cutAtFences(text).openFence !== undefined;
}

/** A heading, a row of dashes, and the rows with as many cells. Any other line ends it, so that no cell is dropped. */
function tableAt(pieces: readonly (string | Code)[], start: number): (Block & { type: 'table' }) | undefined {
  const rulers = cellsOf(pieces[start + 1]);
  if (rulers.length === 0 || !rulers.every((ruler) => /^:?-+:?$/.test(ruler))) return undefined;
  const rows: Span[][][] = [];
  for (let n = start, cells; (cells = cellsOf(pieces[n])).length === rulers.length; n += n === start ? 2 : 1) {
    rows.push(cells.map(parseSpans));
  }
  const alignments = rulers.map((ruler) => ALIGNMENTS[ruler.charAt(0) + ruler.slice(-1)]);
  return rows.length > 1 ? { type: 'table', alignments, rows } : undefined;
}

function cellsOf(piece: string | Code | undefined): string[] {
  if (typeof piece !== 'string' || !piece.includes('|')) return [];
  const line = piece.trim();
  const borders = [...line.matchAll(CELL_BORDER)].filter(([found]) => found === '|').map(({ index }) => index);
  if (borders.length === 0) return [];
  const ends = borders.at(-1) === line.length - 1 ? borders : [...borders, line.length];
  const cells = ends.map((end, n) => line.slice((ends[n - 1] ?? -1) + 1, end).trim());
  return borders[0] === 0 ? cells.slice(1) : cells;
}
