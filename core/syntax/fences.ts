import { isLanguage } from './languages.js';
import { HANGUL, UNSPACED, WIDE_PUNCTUATION } from './unicode.js';

export interface Code {
  readonly type: 'code';
  readonly text: string;
  readonly language?: string;
}

const FENCE = /`{3,}/g;
const TILDE_FENCE = /^ {0,3}(~{3,})([^~]*)$/;
const AFTER_FENCE = new RegExp(String.raw`[\s.,;:!?)${WIDE_PUNCTUATION}${UNSPACED}${HANGUL}]`, 'u');
const LINE_BREAK = /\r\n|[\n\r]/;

interface Opening {
  readonly fence: string;
  /** The line as it was typed. */
  readonly line: string;
  /** What stands before and after the fence. */
  readonly before: string;
  readonly after: string;
}

/** A block of code, and the first and last of the lines that it takes, with its fences. */
export interface FencedBlock {
  readonly fence: string;
  readonly code: Code;
  readonly first: number;
  readonly last: number;
}

interface Cut {
  readonly pieces: (string | Code)[];
  readonly blocks: FencedBlock[];
  /** The fence of a last block that is not closed. */
  readonly openFence?: string;
}

/** Cuts a text into its lines and its code blocks. A block that is not closed runs to the end. */
export function cutAtFences(text: string): Cut {
  const lines = text.split(LINE_BREAK);
  const tildesAhead = text.includes('~~~') ? longestTildesAfter(lines) : [];
  const pieces: (string | Code)[] = [];
  const blocks: FencedBlock[] = [];
  let open: Opening | undefined;
  let first = 0;
  let inside: string[] = [];

  function close(opening: Opening, last: string | undefined, asTyped: string[]): void {
    const code = codeOf(opening.after, last === undefined ? inside : [...inside, last]);
    if (code && opening.before.trim() !== '') pieces.push(opening.before.trimEnd());
    if (code) blocks.push({ fence: opening.fence, code, first, last: first + inside.length + asTyped.length });
    // Fences around nothing would show as nothing.
    for (const piece of code ? [code] : [opening.line, ...inside, ...asTyped]) pieces.push(piece);
    inside = [];
  }

  for (const [n, line] of lines.entries()) {
    const closing = open && closingOf(line, open.fence);
    if (open && closing) {
      close(open, closing.code, [closing.fence]);
      if (closing.rest !== '') pieces.push(closing.rest);
      open = undefined;
    } else if (open) inside.push(line);
    else if ((open = tildeOpeningOf(line, lines[n - 1] ?? '', tildesAhead[n] ?? 0) ?? openingOf(line))) first = n;
    else pieces.push(line);
  }
  if (open) close(open, undefined, []);
  return { pieces, blocks, openFence: open?.fence };
}

/** How many tildes a line has that holds nothing else. */
function tildesIn(line: string): number {
  const [, fence = '', after = ''] = TILDE_FENCE.exec(line) ?? [];
  return after.trim() === '' ? fence.length : 0;
}

/** For each line, the longest fence of tildes below it that could close a block. */
function longestTildesAfter(lines: readonly string[]): number[] {
  const longest = lines.map(() => 0);
  for (let n = lines.length - 2; n >= 0; n--) longest[n] = Math.max(longest[n + 1] ?? 0, tildesIn(lines[n + 1] ?? ''));
  return longest;
}

/**
 * Tildes also rule off, underline and decorate. So they open a block only at the start of a line, and need a closing
 * fence unless they are exactly three or name a language.
 */
function tildeOpeningOf(line: string, above: string, longestBelow: number): Opening | undefined {
  const [, fence, after = ''] = TILDE_FENCE.exec(line) ?? [];
  if (fence === undefined) return undefined;
  const label = after.trim();
  const isUnderline = label === '' && fence.length > 3 && above.trim().length === fence.length;
  const opens =
    isLanguage(label) || (label === '' && fence.length === 3) || (longestBelow >= fence.length && !isUnderline);
  return opens ? { fence, line, before: '', after } : undefined;
}

/** A pair of fences on one line is a span. After other text, a fence opens only where it cannot be meant as a word. */
function openingOf(line: string): Opening | undefined {
  const fences = line.includes('```') ? [...line.matchAll(FENCE)] : [];
  const [first] = fences;
  if (!first || fences.length > 1) return undefined;
  const [before, after] = [line.slice(0, first.index), line.slice(first.index + first[0].length)];
  const opens = before.trim() === '' || (/[\s:：]$/.test(before) && !/^(\s+\S|[,.;:!?)])/.test(after));
  return opens ? { fence: first[0], line, before, after } : undefined;
}

/** Backticks close where they end a line or a sentence, unless they stand between spaces like a word. Tildes need a line. */
function closingOf(line: string, fence: string): { code?: string; fence: string; rest: string } | undefined {
  if (fence.startsWith('~')) return tildesIn(line) >= fence.length ? { fence: line, rest: '' } : undefined;
  const indent = line.length - line.trimStart().length;
  const length = line.trimEnd().length;
  for (const { 0: ticks, index } of line.matchAll(FENCE)) {
    const end = index + ticks.length;
    const standsAlone = index > indent && /\s/.test(line.charAt(index - 1));
    if (ticks.length < fence.length || (end < length && (standsAlone || !AFTER_FENCE.test(line.charAt(end))))) continue;
    const rest = line.slice(end).trimStart();
    return { code: index > indent ? line.slice(0, end - fence.length) : undefined, fence: line.slice(0, end), rest };
  }
  return undefined;
}

function codeOf(first: string, lines: string[]): Code | undefined {
  const label = first.trim();
  const language = isLanguage(label) && lines.some((line) => line.trim() !== '') ? label : undefined;
  const text = (label === '' || language ? lines : [first, ...lines]).join('\n');
  return text.trim() === '' ? undefined : { type: 'code', text, language };
}
