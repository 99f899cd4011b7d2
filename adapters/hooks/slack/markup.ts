// Writes our markup. It has no escapes, so what it could not hold is written another way, and no words are lost.

const WEB = /^(?:https?:\/\/|mailto:)\S/i;
const NOT_IN_ADDRESS = /[\s\p{C}<>"`\\|“”«»、。〈-】〔-〟・！-～]|(?!\p{ASCII})\p{Terminal_Punctuation}/gu;
const PARENTHESES = /\([^()]*\)|[()]/g;
const LABEL = /^[^[\]]{1,300}$/;

// Emphasis counts only at the edges of words. Anywhere else its markers would show.
const EDGE_BEFORE = /(?:^|[\s\p{Extended_Pictographic}\ufe0f—–“«])\(?$/u;
const EDGE_AFTER = /^[.,:;!?)]{0,6}(?:$|[\s\p{Extended_Pictographic}—–…”»])/u;
const UNFIT_FOR_DOUBLED = /^[*~,/\\)\]^]|[*~/\\([{^]$/;
const UNFIT_FOR_LONE = /^[*~.,:;/\\)\]}=+_>|?!^-]|(?:[*~/\\([{_=-]|\s\.)$/;
/** More than those patterns look at. */
const CONTEXT = 10;

export type Style = Readonly<Record<'bold' | 'italic' | 'strike', boolean>>;
export const PLAIN: Style = { bold: false, italic: false, strike: false };

/** A stretch of one line, in one style. */
export interface Run {
  readonly text: string;
  readonly style: Style;
}

export function joined(parts: readonly string[], separator = '\n'): string {
  return parts.filter((part) => part.trim() !== '').join(separator);
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** Joins runs. One that stands where our emphasis does not count is left plain. */
export function styled(runs: readonly Run[]): string {
  const groups: { text: string; style: Style }[] = [];
  let previous = '';
  for (const { text, style } of runs) {
    if (text === '') continue;
    const [last, spaced] = [groups.at(-1), needsGap(previous, text) ? ` ${text}` : text];
    if (last && isAlike(last.style, style)) last.text += spaced;
    else groups.push({ text: spaced, style });
    previous = text;
  }
  return groups.map((run, n) => emphasized(run, groups[n - 1]?.text ?? '', groups[n + 1]?.text ?? '')).join('');
}

/** A link or a mention that touches a word would be no link or mention. */
function needsGap(left: string, right: string): boolean {
  const isLink = /^\[[^[\]]+\]\((?:http|mailto)/i.test(right);
  if (isLink || /^@\S+$/.test(right)) return (isLink ? /[\w\])\\]/ : /[\p{L}\p{N}]/u).test(left.slice(-1));
  return /^@(?:room|here)$/.test(left.trimStart()) && /^[\p{L}\p{N}]/u.test(right);
}

function isAlike(a: Style, b: Style): boolean {
  return a.bold === b.bold && a.italic === b.italic && a.strike === b.strike;
}

function emphasized({ text, style }: Run, before: string, after: string): string {
  if (isAlike(style, PLAIN)) return text;
  const { bold, italic, strike } = style;
  const [lead = ''] = /^(?:[.,:;]\s)?\s*/.exec(text) ?? [];
  const words = text.slice(lead.length).trimEnd();
  if (words === '') return text;
  const trail = text.slice(lead.length + words.length);
  const fits =
    EDGE_BEFORE.test((before + lead).slice(-CONTEXT)) &&
    EDGE_AFTER.test((trail + after).slice(0, CONTEXT)) &&
    !(bold ? UNFIT_FOR_DOUBLED : UNFIT_FOR_LONE).test(words) &&
    !words.includes('**');
  const stars = fits ? (bold ? '**' : '') + (italic ? '*' : '') : '';
  // Struck words mean the opposite of plain ones, so these markers stay even where they show.
  const tildes = strike ? '~~' : '';
  return lead + tildes + stars + words + stars + tildes + trail;
}

export function bold(text: string): string {
  return styled([{ text: oneLine(text), style: { ...PLAIN, bold: true } }]);
}

/** `show` styles the label. An address that is not the web's stays text. */
export function link(address: string, label = '', show = (text: string): string => text): string {
  const [url, words] = [address.trim(), oneLine(label)];
  if (url === '') return show(words);
  if (!WEB.test(url)) return words === '' || words === url ? url : `${show(words)} (${url})`;
  const target = url
    .toWellFormed()
    .replace(NOT_IN_ADDRESS, encodeURIComponent)
    .replace(PARENTHESES, (found) => ({ '(': '%28', ')': '%29' })[found] ?? found);
  if (words === '' || words === url) return target;
  return LABEL.test(words) ? show(`[${words}](${target})`) : `${show(words)} · [link](${target})`;
}

export function codeSpan(text: string): string {
  if (text.trim() === '' || text.includes('``')) return text;
  return text.includes('`') ? `\`\` ${text} \`\`` : `\`${text.trim()}\``;
}

export function codeBlock(text: string, language = ''): string {
  if (text.trim() === '') return '';
  const longest = (text.match(/`+/g) ?? []).reduce((most, ticks) => Math.max(most, ticks.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${text.replace(/^\n/, '').trimEnd()}\n${fence}`;
}

export function quoted(text: string): string {
  return text.replace(/^/gm, '> ');
}

/** Whether it counts only at the start of a line, or has several. */
export function needsOwnLine(text: string): boolean {
  return /^(?:> |```|~~~|\|)|\n/.test(text);
}

/** Seconds since 1970, in UTC: a message has no reader's time zone. */
export function moment(seconds: string): string {
  const date = new Date(Number(seconds) * 1000);
  return date.getTime() > 0 && date.getUTCFullYear() < 10_000
    ? `${date.toISOString().slice(0, 16).replace('T', ' ')} UTC`
    : '';
}
