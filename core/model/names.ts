import unhomoglyph from 'unhomoglyph';
import { foldCase, foldName, handleOf, isAscii, MAX_NAME_LENGTH, normalize } from '../syntax/index.js';
import type { Directory } from './directory.js';
import type { User } from './records.js';
import { Refusal } from './refusal.js';

export const ANONYMOUS_PREFIX = 'guest-';

const UNSEEN = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}\u2800]/u;
// What emoji and scripts need: the two joiners, variation selectors, and the tags of a regional flag.
const JOINERS = /\u200c|\u200d|\p{Variation_Selector}|(?<=\u{1f3f4})[\u{e0020}-\u{e007f}]+/gu;
const WRAPPING = String.raw`[\u200b\u202a-\u202c\u2060\u2066-\u2069\ufeff]{1,4}`;
/** What comes along unseen when a name is copied: marks of direction anywhere, and what programs wrap it in. */
const PASTED_MARKS = new RegExp(String.raw`[\u200e\u200f\u061c]|^${WRAPPING}|${WRAPPING}$`, 'g');

/** Unicode's table of confusable characters is slow to ask, so its answers are kept. */
const shapes = new Map<string, string>();

/**
 * Chat networks run services under these names, and many clients send them a password without asking. Whoever held
 * one could collect those.
 */
const SERVICES = new Set(
  'nick chan memo oper host bot sasl auth user group help hist info stat'
    .split(' ')
    .map((word) => lookOf(`${word}serv`)),
);
/** A service is also addressed with its server, and two large networks name theirs by one letter. */
const SERVICE_AT_SERVER = /^[qx]@(cserve\.|channels\.)/;

/** The one rule for the names of users and rooms. Returns the name as it is stored. */
export function checkName(input: string, what = 'A name'): string {
  const name = normalize(input.replace(PASTED_MARKS, ''));
  const fault = faultIn(name);
  if (fault) throw new Refusal('bad-name', `${what} ${fault}`);
  return name;
}

/** It may be another's name, since the handle goes with it, but not a forgery of one. */
export function checkDisplayName(directory: Directory, user: User | undefined, input: string): string {
  const name = checkName(input);
  if (name !== user?.name && name !== user?.displayName) refuseServiceName(name);
  if (!isAscii(name)) refuseTwins(directory.userNames.twinsOf(name).filter(({ id }) => id !== user?.id));
  return name;
}

/** Whether a name could pass for a service's: in any case, script or punctuation, with or without a host after it. */
export function isServiceName(name: string): boolean {
  const folded = foldName(name);
  if (SERVICE_AT_SERVER.test(folded)) return true;
  // Case changes the look of some letters, and folding takes accents off.
  const spellings = isAscii(name) ? [name] : [name, name.toLowerCase(), name.toUpperCase(), folded];
  return spellings.some((spelling) => SERVICES.has(lookOf(spelling).replace(/(?<=.)[@!%].*|[^\p{L}\p{N}]/gu, '')));
}

export function refuseServiceName(name: string): void {
  if (isServiceName(name))
    throw new Refusal('bad-name', 'That name is reserved, since chat clients send passwords to services named like it');
}

function faultIn(name: string): string | undefined {
  const visible = name.replace(JOINERS, '');
  if (visible === '' || Array.from(name).length > MAX_NAME_LENGTH) return `has 1 to ${MAX_NAME_LENGTH} characters`;
  if (UNSEEN.test(visible)) return 'cannot hold control or invisible characters';
  return /^\s|\s$|\s\s/u.test(visible) ? 'cannot have whitespace at either end or twice in a row' : undefined;
}

/** Equal for names that look alike, whatever their scripts. */
export function lookOf(name: string): string {
  const shaped = isAscii(name)
    ? name
    : name
        .replace(JOINERS, '')
        .normalize('NFKD')
        .replace(/\P{ASCII}/gu, shapeOf);
  return handleOf(foldCase(shaped)).replace(/[i1|]/g, 'l').replaceAll('0', 'o').replaceAll('rn', 'm');
}

function shapeOf(character: string): string {
  let shape = shapes.get(character);
  if (shape === undefined) shapes.set(character, (shape = unhomoglyph(character)));
  return shape;
}

export function refuseTwins(twins: readonly object[]): void {
  if (twins.length > 0) throw new Refusal('name-taken', 'That name looks too much like one that is taken');
}
