import { BARE_LINK, bareLink, LABELLED_LINK, labelledLink, type Link } from './links.js';
import { HANGUL, UNSPACED, WIDE_PUNCTUATION } from './unicode.js';

export type Marker = '*' | '**' | '***' | '~~';

export type Span =
  | Link
  | { readonly type: 'text' | 'code'; readonly text: string }
  | { readonly type: 'emphasis'; readonly marker: Marker; readonly spans: Span[] };

const MARKERS: readonly string[] = ['*', '**', '***', '~~'] satisfies Marker[];
const TOKEN = new RegExp(String.raw`\x60+|\*+|~+|${LABELLED_LINK}|${BARE_LINK}`, 'giu');
const ONLY_LINKS = new RegExp(BARE_LINK, 'giu');
const CODE = /(`{1,3})(?!`)(.+?)(?<!`)\1(?!`)/suy;

// Markup counts only at the edge of a word: next to a gap, with at most a few brackets or stops in between.
const GAP = String.raw`\s\p{Extended_Pictographic}\ufe0f\u200e\u200f—–…“”„«»¿¡،؛؟।${WIDE_PUNCTUATION}`;
const NO_SPACES = `${UNSPACED}${HANGUL}`;
/** French elides a word before the next, and Arabic and Hebrew join one to it. */
const JOINED_ON = String.raw`(?<=\p{L}['’]|[\p{sc=Arabic}\p{sc=Hebrew}])`;
const before = (gap: string, between: string): string => `(?<=(?:^|[${gap}])[${between}]{0,6})`;
const after = (gap: string, between: string): string => `(?=[${between}]{0,6}(?:$|[${gap}]))`;
const at = (pattern: string): RegExp => new RegExp(pattern, 'uy');

/** Each is tried where the marker starts. A lone `*` is a wildcard or a product more often than not, so it is stricter. */
const EMPHASIS = {
  lone: {
    opens: at(String.raw`${before(GAP, '(~')}\*(?![\s.,:;/\\)\]}=+_>|?!^-])`),
    closes: at(String.raw`(?<![\s/\\(\[{_=-]|\s\.)\*${after(GAP, '.,:;!?)~')}`),
  },
  doubled: {
    // After a word without spaces, tildes are a tone of voice.
    opens: at(
      String.raw`(?:${before(GAP, '("*~')}|(?:${before(NO_SPACES, '("~')}|${JOINED_ON})(?=\*))[*~]+(?![\s*~,/\\)\]^])`,
    ),
    closes: at(String.raw`(?<![\s/\\(\[{^])(?:\*+|~+)(?:${after(`${GAP}${NO_SPACES}'’`, '.,:;!?)"*~')}|-\p{L})`),
  },
};
const CODE_OPENS = at(String.raw`${before(GAP + NO_SPACES, '("*~')}|${JOINED_ON}|(?<=\x60[/-])`);
const CODE_CLOSES = at(after(String.raw`${GAP}'’`, '.,:;!?)"*~') + String.raw`|\p{L}|-\p{L}|[/-]\x60`);

function holds(pattern: RegExp, line: string, index: number): boolean {
  pattern.lastIndex = index;
  return pattern.test(line);
}

/** Reads one line. Emphasis nests, but each marker only once, so it is never more than four deep. */
export function parseSpans(line: string): Span[] {
  return scan(line, TOKEN);
}

/** Reads a line in which nothing is markup. */
export function parseLinks(line: string): Span[] {
  return scan(line, ONLY_LINKS);
}

function scan(line: string, tokens: RegExp): Span[] {
  const spans: Span[] = [];
  /** The markers that wait for their partners. Each is in `spans` as text until then. */
  let open: { marker: Marker; index: number }[] = [];
  let done = 0;

  function add(start: number, end: number, span?: Span): void {
    if (start > done) spans.push({ type: 'text', text: line.slice(done, start) });
    if (span) spans.push(span);
    done = tokens.lastIndex = end;
  }

  function emphasize(run: string, start: number): void {
    if (!MARKERS.includes(run)) return;
    const { opens, closes } = run === '*' ? EMPHASIS.lone : EMPHASIS.doubled;
    const own = open.filter(({ marker }) => marker === run);
    // Three stars may close two and one.
    const partners = own.length === 0 && run === '***' ? open.filter(({ marker }) => marker !== '~~') : own;
    if (partners.map(({ marker }) => marker).join('') === run && holds(closes, line, start)) {
      add(start, start + run.length);
      for (const { marker, index } of partners.reverse()) {
        spans.push({ type: 'emphasis', marker, spans: joined(spans.splice(index).slice(1)) });
        open = open.filter((other) => other.index < index);
      }
    } else if (holds(opens, line, start)) {
      add(start, start + run.length, { type: 'text', text: run });
      open = [...open.filter(({ marker }) => marker !== run), { marker: run as Marker, index: spans.length - 1 }];
    }
  }

  tokens.lastIndex = 0;
  for (let token; (token = tokens.exec(line));) {
    const { 0: found, index: start, groups: { address, label, target = '' } = {} } = token;
    if (address !== undefined) {
      const link = bareLink(address);
      add(start, start + link.text.length, link);
    } else if (label !== undefined) {
      const link = labelledLink(label, target);
      if (link) add(start, start + found.length, link);
    } else if (found.startsWith('`')) {
      CODE.lastIndex = start;
      const [whole = '', , text = ''] = (holds(CODE_OPENS, line, start) && CODE.exec(line)) || [];
      const end = start + whole.length;
      if (isCode(text) && holds(CODE_CLOSES, line, end)) add(start, end, { type: 'code', text });
    } else emphasize(found, start);
  }
  add(line.length, line.length);
  return joined(spans);
}

/** With a space before it, the second backtick opens something, as in the `old' and `new' style of quoting. */
function isCode(text: string): boolean {
  return text.trim() !== '' && (!text.endsWith(' ') || text.startsWith(' '));
}

function joined(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const span of spans) {
    const last = result.at(-1);
    if (span.type === 'text' && last?.type === 'text') result.splice(-1, 1, { ...last, text: last.text + span.text });
    else result.push(span);
  }
  return result;
}
