import { cutAtFences } from '../../../core/index.js';
import { ANGLES, asCode, fromAngles, unescaped } from './angles.js';
import { ADDRESS, SHORTCODE, withEmoji } from './emoji.js';
import { codeBlock, joined, PLAIN, type Run, type Style, styled } from './markup.js';

// Slack's markup, in time that is linear in the text: no pattern here scans past the next place where it could start.

type Marker = '*' | '_' | '~';

/** A shortcode is one token, so that its underscores are no markers. */
const TOKEN = new RegExp(String.raw`(\x60[^\x60]+\x60|${ANGLES}|${ADDRESS}|${SHORTCODE}|\*+|_+|~+)`, 'i');
const EDGE = /^$|[^\p{L}\p{N}\\/=]/u;
/** A wildcard or a home folder is no emphasis. */
const FIRST_OF_EMPHASIS = /[^\s/\\.,)]/;
const QUOTE = /^(?:(?:>|&gt;){3}|>|&gt;) ?/;
const QUOTE_TO_END = /^(?:>|&gt;){3}/;
const LINE_BREAK = /\r\n?|\n/;
const LANGUAGE = /^[\w+#-]{1,20}(?=\n\s*\S)/;

export function fromMrkdwn(text: string): string {
  const lines = text.split(LINE_BREAK);
  const fenced = text.includes('~~~') ? cutAtFences(text).blocks.filter(({ fence }) => fence.startsWith('~')) : [];
  const parts: string[] = [];
  let done = 0;
  for (const { code, first, last } of fenced) {
    parts.push(fromBackticked(lines.slice(done, first).join('\n')), codeBlock(asCode(code.text), code.language));
    done = last + 1;
  }
  return joined([...parts, fromBackticked(lines.slice(done).join('\n'))]);
}

/** Markdown is our markup already, but for its shortcodes. */
export function fromMarkdown(text: string): string {
  const lines = text.split(LINE_BREAK);
  const isCode = lines.map(() => false);
  for (const { first, last } of cutAtFences(text).blocks) isCode.fill(true, first, last + 1);
  return lines
    .map((line, n) => (isCode[n] ? line : withEmoji(line)))
    .join('\n')
    .trim();
}

/** In Slack, three backticks begin and end a block wherever they stand. */
function fromBackticked(text: string): string {
  const pieces = text.split(/`{3,}/);
  // A last fence without a partner is text, unless it would open a block of ours and swallow what follows.
  if (pieces.length % 2 === 0 && !opensBlock(pieces.at(-2) ?? '', pieces.at(-1) ?? '')) {
    pieces.push(pieces.splice(-2).join('```'));
  }
  return joined(
    pieces.map((piece, n) => (n % 2 === 0 ? fromProse(n > 0 ? piece.replace(/^ /, '') : piece) : fromCode(piece))),
  );
}

/** For a title or a label, which has links, escapes and emoji, but no emphasis. */
export function fromUnstyled(text: string): string {
  const lines = text.trim().split(LINE_BREAK);
  return lines.map((line) => fromLine(line, () => new Set())).join('\n');
}

function opensBlock(before: string, after: string): boolean {
  const lead = before.slice(before.lastIndexOf('\n') + 1);
  return lead.trim() === '' || (/[\s:]$/.test(lead) && !/^(?: +\S|[,.;:!?)])/.test(after));
}

function fromCode(code: string): string {
  const [language = ''] = LANGUAGE.exec(code) ?? [];
  return codeBlock(asCode(code.slice(language.length)), language);
}

function fromProse(prose: string): string {
  let isQuotedToEnd = false;
  const lines = prose.split('\n').map((line) => {
    const [quote = ''] = QUOTE.exec(line) ?? [];
    isQuotedToEnd ||= QUOTE_TO_END.test(quote);
    const text = fromLine(line.slice(quote.length), pairedMarkers);
    return (quote !== '' || isQuotedToEnd ? `> ${text}` : text).trimEnd();
  });
  // Templates leave empty lines about.
  return lines
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .replace(/^\n+/, '')
    .trimEnd();
}

function fromLine(line: string, pair: (tokens: readonly string[]) => Set<number>): string {
  if (!/[*_~<&:`]/.test(line)) return line;
  const tokens = line.split(TOKEN);
  return styled(runsOf(tokens, pair(tokens)));
}

function isMarker(token: string): token is Marker {
  return token === '*' || token === '_' || token === '~';
}

/** Where the markers are that have a partner. Doubled ones, which Grafana sends, are ours already. */
function pairedMarkers(tokens: readonly string[]): Set<number> {
  const paired = new Set<number>();
  const open = new Map<Marker, number>();
  tokens.forEach((token, n) => {
    if (!isMarker(token)) return;
    const before = (tokens[n - 1] || (tokens[n - 2] ?? '')).slice(-1);
    const after = (tokens[n + 1] || (tokens[n + 2] ?? '')).charAt(0);
    const opening = open.get(token);
    if (opening !== undefined && /\S/.test(before) && EDGE.test(after)) {
      paired.add(opening).add(n);
      open.delete(token);
    } else if (EDGE.test(before) && FIRST_OF_EMPHASIS.test(after)) open.set(token, n);
  });
  return paired;
}

/** Every other token is the text between two matches. */
function runsOf(tokens: readonly string[], paired: ReadonlySet<number>): Run[] {
  const runs: Run[] = [];
  let style = PLAIN;
  tokens.forEach((token, n) => {
    if (paired.has(n) && isMarker(token)) style = toggled(style, token);
    else if (n % 2 === 1) runs.push({ text: fromToken(token, tokens[n + 1] ?? ''), style });
    else if (token !== '') runs.push({ text: unescaped(token), style });
  });
  return runs;
}

function toggled({ bold, italic, strike }: Style, marker: Marker): Style {
  return { bold: bold !== (marker === '*'), italic: italic !== (marker === '_'), strike: strike !== (marker === '~') };
}

function fromToken(token: string, after: string): string {
  if (token.startsWith('`')) return asCode(token);
  if (token.startsWith(':')) return withEmoji(token);
  if (!token.startsWith('<')) return unescaped(token);
  const text = fromAngles(token.replace(/\|.*/s, withEmoji));
  // Without its brackets, an address would run on into what follows.
  return /^https?:/i.test(text) && !/^[.,:;!?)]{0,6}(?:\s|$)/.test(after) ? `${text} ` : text;
}
