import { Refusal } from './refusal.js';
import { foldCase, isAscii, normalize } from './text.js';

export const MAX_NAME_LENGTH = 63;
/** No spelling of a name is longer, and working out the key of a long text is slow. */
const MAX_SPELLING_LENGTH = 8 * MAX_NAME_LENGTH;
export const ANONYMOUS_PREFIX = 'guest-';

const IGNORABLE = /\p{Default_Ignorable_Code_Point}/gu;
const UNSEEN = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}\u2800]/u;
// What emoji and scripts need: the two joiners, variation selectors, and the tags of a regional flag.
const JOINERS = /\u200c|\u200d|\p{Variation_Selector}|(?<=\u{1f3f4})[\u{e0020}-\u{e007f}]+/gu;
const WORD = /[\p{L}\p{M}\p{N}]+/gu;
const LOOKALIKE_SCRIPTS = [/\p{Script=Latin}/u, /\p{Script=Greek}/u, /\p{Script=Cyrillic}/u];

/** The one rule for the names of users and rooms. Returns the name as it is stored. */
export function checkName(input: string): string {
  const name = normalize(input);
  const fault = faultIn(name);
  if (fault) throw new Refusal('bad-name', `A name ${fault}`);
  return name;
}

function faultIn(name: string): string | undefined {
  const visible = name.replace(JOINERS, '');
  if (visible === '' || Array.from(name).length > MAX_NAME_LENGTH) return `has 1 to ${MAX_NAME_LENGTH} characters`;
  if (UNSEEN.test(visible)) return 'cannot hold control or invisible characters';
  if (/^\s|\s$|\s\s/u.test(visible)) return 'cannot have whitespace at either end or twice in a row';
  if (visible.normalize('NFKC').match(WORD)?.some(mixesScripts)) {
    return 'cannot mix Latin, Greek and Cyrillic letters within a word';
  }
  return undefined;
}

function mixesScripts(word: string): boolean {
  return LOOKALIKE_SCRIPTS.filter((script) => script.test(word)).length > 1;
}

/** The name as a single word. */
export function handleOf(name: string): string {
  return name.replace(/\s/gu, '_');
}

/** Equal for every spelling of one name: the name or its handle, in any case or compatibility form. */
export function nameKey(name: string): string {
  if (name.length > MAX_SPELLING_LENGTH) return name;
  if (isAscii(name)) return handleOf(name.toLowerCase());
  return handleOf(foldCase(normalize(name.replace(IGNORABLE, '')).normalize('NFKC')).normalize('NFKC'));
}
