import { foldCase, foldForSearch, foldKeyboards, isAscii, normalize } from './unicode.js';

export const MAX_NAME_LENGTH = 63;
/** No spelling of a name is longer, and working out the key of a long text is slow. */
const MAX_SPELLING_LENGTH = 8 * MAX_NAME_LENGTH;
const IGNORABLE = /\p{Default_Ignorable_Code_Point}/gu;
/** What is left of a Turkish İ in lower case, and Arabic's lengthening stroke. */
const LEFTOVERS = /(?<=i)\u0307|\u0640/g;

/** The name as a single word. */
export function handleOf(name: string): string {
  return name.replace(/\s/gu, '_');
}

/** Equal for a name and its handle, in any case or compatibility form. No two users or rooms ever share one. */
export function exactNameKey(name: string): string {
  if (name.length > MAX_SPELLING_LENGTH) return name;
  if (isAscii(name)) return handleOf(name.toLowerCase());
  return handleOf(foldCase(normalize(name.replace(IGNORABLE, '')).normalize('NFKC')).normalize('NFKC'));
}

/** Equal for every spelling of one name, whichever keyboard it came from. Only names from format 1 can share one. */
export function nameKey(name: string): string {
  if (isAscii(name)) return exactNameKey(name);
  return foldKeyboards(exactNameKey(name.replaceAll('´', "'"))).replace(LEFTOVERS, '');
}

/** For finding a name by a part of it. A handle's underscores are the spaces that they stand for. */
export function foldName(name: string): string {
  return foldForSearch(name).replaceAll('_', ' ');
}
