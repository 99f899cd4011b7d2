/** For a character class: the scripts that put no spaces between words, with the signs that they share. */
export const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ーｰﾞﾟ〆`;
/** Korean has spaces, but none before a particle. */
export const HANGUL = String.raw`\p{sc=Hangul}`;
/** For a character class: the punctuation of Chinese and Japanese, which stands in for spaces too. */
export const WIDE_PUNCTUATION = '、。〈-】〔-〟・！（），：；？［］｛｝～';

const NOT_ASCII = /\P{ASCII}/u;
const LONG_RUN_OF_MARKS = /[^\P{M}\u034f]{30}(?=[^\P{M}\u034f])/gu;
/** Accents, and the vowel points and lengthening that Arabic and Hebrew may leave out. Other scripts need their marks. */
const OPTIONAL_MARKS = /(?=\p{M})[\0-\u08ff\u1dbf-\u2100]|\u0640|\p{Default_Ignorable_Code_Point}/gu;
/** The zeros of the decimal digits in everyday use: Arabic, Persian, the scripts of India, Thai and its neighbours. */
const ZEROS = [
  0x660, 0x6f0, 0x966, 0x9e6, 0xa66, 0xae6, 0xb66, 0xbe6, 0xc66, 0xce6, 0xd66, 0xe50, 0xed0, 0x1040, 0x17e0,
];

/** What one keyboard gives where another gives the key. */
const KEYBOARD_VARIANTS = { "'": '‘’‛ʼʻ′׳', '"': '“”„״', '-': '‐‑‒–—−־', ş: 'ș', ţ: 'ț', ي: 'ی', ك: 'ک' };
/** What people type for the letters that Unicode does not take apart. */
const PLAIN_LETTERS = {
  ...{ ae: 'æ', b: 'ɓ', d: 'đðɗɖ', e: 'əɛ', h: 'ħ', k: 'ƙ', l: 'ł', n: 'ŋ', o: 'øɔ', oe: 'œ', t: 'ŧ', th: 'þ' },
  ...{ г: 'ґ', ا: 'ٱ', ه: 'ة', ي: 'ى' },
  ...Object.fromEntries(
    Array.from({ length: 10 }, (_, digit) => [digit, String.fromCharCode(...ZEROS.map((zero) => zero + digit))]),
  ),
};

/** Gives the function that puts each key of the table in the place of its characters. */
function replacer(table: Record<string, string>): (text: string) => string {
  const keys = new Map(Object.entries(table).flatMap(([key, variants]) => Array.from(variants, (each) => [each, key])));
  const variant = new RegExp(`[${[...keys.keys()].join('')}]`, 'gu');
  return (text) => text.replace(variant, (each) => keys.get(each) ?? each);
}

export const foldKeyboards = replacer(KEYBOARD_VARIANTS);
const foldLetters = replacer(PLAIN_LETTERS);

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

/**
 * Well-formed NFC. Normalizing is quadratic in a run of combining marks, so a run is cut after 30 with a grapheme
 * joiner, as Unicode's stream-safe text format does.
 */
export function normalize(text: string): string {
  return isAscii(text) ? text : text.toWellFormed().replace(LONG_RUN_OF_MARKS, '$&\u034f').normalize('NFC');
}

/** JavaScript has no case folding; a round trip through upper case merges the same letters (ß and ss, ς and σ). */
export function foldCase(text: string): string {
  return text.toLowerCase().toUpperCase().toLowerCase().replaceAll('ς', 'σ');
}

/** Without all that someone who looks for the text might not type. A change here needs a migration of the index. */
export function foldForSearch(text: string): string {
  if (isAscii(text)) return text.toLowerCase();
  const bare = cutMarks(foldCase(cutMarks(text).normalize('NFKD')).replace(OPTIONAL_MARKS, ''));
  return foldLetters(foldKeyboards(bare)).normalize('NFC');
}

/** Keeps normalizing linear. The half-width voicing signs become marks on the way. */
function cutMarks(text: string): string {
  return text.replace(/([\p{M}ﾞﾟ]{30})[\p{M}ﾞﾟ]+/gu, '$1');
}
