import { HANGUL, UNSPACED, WIDE_PUNCTUATION } from './unicode.js';

export interface Link {
  readonly type: 'link';
  /** As it was typed, or the label that was typed for it. */
  readonly text: string;
  /** Always `http`, `https` or `mailto`. Absent for an address that is malformed, or that hides its host behind an `@`. */
  readonly href?: string;
  /** Where it really leads, if the text does not show that. */
  readonly host?: string;
}

/** For a character class: what no address holds. \x60 is the backtick. */
const NEVER = String.raw`\s\p{C}<>"\x60\\“”«»${WIDE_PUNCTUATION}`;
const SCHEME = String.raw`(?:https?:\/\/|mailto:)`;
/** Persian and the scripts of India spell words with these, and emoji are joined by one. */
const JOINER = String.raw`[\u200c\u200d]`;
/** The commas and full stops of other scripts, such as `،` and `।`. */
const STOP = String.raw`(?!\p{ASCII})\p{Terminal_Punctuation}`;
const IN_TARGET = `(?:[^${NEVER}()]|${JOINER})`;
const LABELLED = String.raw`\[(?<label>[^\[\]]{1,300})\]\((?<target>${SCHEME}(?:${IN_TARGET}|\(${IN_TARGET}*\))+)\)`;
/** Text that has no spaces may go on straight after a host. */
const IN_HOST = String.raw`(?!(?<=\.[a-z]{2,24}|\d)[${UNSPACED}${HANGUL}]|${STOP})[^${NEVER}/?#]|(?<=\P{ASCII})${JOINER}(?=\p{L})`;
/** A stop may be part of a title in its own script, but after ASCII it belongs to the sentence. */
const IN_PATH = String.raw`(?!(?<=\p{ASCII})${STOP})[^${NEVER}]|${JOINER}`;
const BARE = String.raw`(?:(?<![a-z\d])${SCHEME}|(?<![\w@./\\-])www\.)(?:${IN_HOST})+(?:[/?#](?:${IN_PATH})*)?`;
const EMAIL = String.raw`(?<![\w@.+/:-])[a-z\d][\w.+-]{0,63}@(?:[a-z\d-]{1,63}\.){1,8}[a-z]{2,24}(?![\w@:-]|\.\w)`;

/** For a pattern with the flags `i` and `u`. */
export const BARE_LINK = `(?<address>${BARE}|${EMAIL})`;
export const LABELLED_LINK = String.raw`(?<![\w\])\\])${LABELLED}`;

const AUTHORITY = /^(?:https?:\/\/)?([^/?#]*)/i;
/** Other letters can spell a host that looks like a well-known one. */
const MAY_MISLEAD = new RegExp(String.raw`[^\p{ASCII}${UNSPACED}${HANGUL}]|%`, 'u');
const CLOSING: Record<string, string> = { ')': '(', ']': '[', '}': '{' };
const ENDS_SENTENCE = /[\p{Terminal_Punctuation}\p{Pi}\p{Pf}'…*~՜՝՞]|\u200c|\u200d/u;
const MAX_AUTHORITY_LENGTH = 300;

export function labelledLink(label: string, target: string): Link | undefined {
  const url = urlOf(target);
  if (!url || label.trim() === '') return undefined;
  const host = url.host || url.pathname;
  return {
    type: 'link',
    text: label,
    href: url.href,
    host: label === host || (label === target && showsItsHost(target)) ? undefined : host,
  };
}

function showsItsHost(address: string): boolean {
  const { href, host } = bareLink(address);
  return href !== undefined && host === undefined;
}

/** Its `text` is the start of `found`, without the sentence that goes on after it. */
export function bareLink(found: string): Link {
  const [, authority = ''] = AUTHORITY.exec(found) ?? [];
  if (authority.length > MAX_AUTHORITY_LENGTH) return { type: 'link', text: found };
  const text = withoutPunctuation(found);
  const scheme = /^(https?|mailto):/i.test(text) ? '' : /^www\./i.test(text) ? 'https://' : 'mailto:';
  const url = /[.:]/.test(text) ? urlOf(scheme + text) : undefined;
  if (!url || url.username || url.password) return { type: 'link', text };
  const mayMislead = url.host !== '' && MAY_MISLEAD.test(AUTHORITY.exec(text)?.[1] ?? '');
  return { type: 'link', text, href: url.href, host: mayMislead ? url.host : undefined };
}

function urlOf(address: string): URL | undefined {
  const isFit = (AUTHORITY.exec(address)?.[1] ?? '').length <= MAX_AUTHORITY_LENGTH && URL.canParse(address);
  return isFit ? new URL(address) : undefined;
}

/** A closing bracket stays if the address opened it. */
function withoutPunctuation(address: string): string {
  const counts = new Map<string, number>();
  for (const [bracket] of address.matchAll(/[()[\]{}]/g)) counts.set(bracket, (counts.get(bracket) ?? 0) + 1);
  let end = address.length;
  for (; ; end--) {
    const last = address.charAt(end - 1);
    const opening = CLOSING[last];
    const count = counts.get(last) ?? 0;
    if (opening ? count <= (counts.get(opening) ?? 0) : !ENDS_SENTENCE.test(last)) return address.slice(0, end);
    counts.set(last, count - 1);
  }
}
