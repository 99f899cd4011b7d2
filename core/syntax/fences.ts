import { isLanguage } from './languages.js';
import { HANGUL, UNSPACED, WIDE_PUNCTUATION } from './unicode.js';

export interface Code {
  readonly type: 'code';
  readonly text: string;
  readonly language?: string;
}

const FENCE = /`{3,}/g;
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

/** Cuts a text into its lines and its code blocks. A block that is not closed runs to the end. */
export function cutAtFences(text: string): { pieces: (string | Code)[]; isOpen: boolean } {
  const pieces: (string | Code)[] = [];
  let open: Opening | undefined;
  let inside: string[] = [];

  function close(opening: Opening, last: string | undefined, asTyped: string[]): void {
    const code = codeOf(opening.after, last === undefined ? inside : [...inside, last]);
    if (code && opening.before.trim() !== '') pieces.push(opening.before.trimEnd());
    // Fences around nothing would show as nothing.
    for (const piece of code ? [code] : [opening.line, ...inside, ...asTyped]) pieces.push(piece);
    inside = [];
  }

  for (const line of text.split(LINE_BREAK)) {
    const closing = open && closingOf(line, open.fence);
    if (open && closing) {
      close(open, closing.code, [closing.fence]);
      if (closing.rest !== '') pieces.push(closing.rest);
      open = undefined;
    } else if (open) inside.push(line);
    else if (!(open = openingOf(line))) pieces.push(line);
  }
  if (open) close(open, undefined, []);
  return { pieces, isOpen: open !== undefined };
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

/** A fence closes where it ends a line or a sentence, unless it stands between spaces like a word. */
function closingOf(line: string, fence: string): { code?: string; fence: string; rest: string } | undefined {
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
