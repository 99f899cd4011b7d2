import { parseMarkup } from './markup.js';
import type { Span } from './spans.js';
import { MAX_NAME_LENGTH } from './spelling.js';
import { HANGUL, UNSPACED } from './unicode.js';

const MAX_AT_SIGNS = 100;
/** Without spaces between words, a mention may begin and end anywhere. */
const WORD_CHARACTER = String.raw`(?:(?![${UNSPACED}${HANGUL}\ufe0f])[\p{L}\p{M}\p{N}])`;
/** Arabic and Hebrew join "and" or "to" to the next word. */
const JOINS_FORWARD = String.raw`(?<=(?:^|\s)[\p{sc=Arabic}\p{sc=Hebrew}]{1,2})`;
/** Not within a word, an address or a path, though it may follow `w/`, or another mention and a slash. */
const BEGINS = String.raw`(?<!${WORD_CHARACTER}_{0,3}|[\x60\\]|(?<![@＠][^\s/]{1,${MAX_NAME_LENGTH}}|\bw)\/)`;
/** What lies between backticks is passed over, also where they are shown as typed. */
const AT_SIGN = new RegExp(
  String.raw`\x60[^\x60\n]*\x60|[@＠](?<=(?:${BEGINS}|${JOINS_FORWARD}).)(?=(\S{1,${MAX_NAME_LENGTH + 8}}))`,
  'gu',
);
/** The name is not over: `@john` is not in `@johnny`, `@john.doe` or `@john:example.org`. */
const GOES_ON = new RegExp(String.raw`^(?:_*[.@/+‐-]?${WORD_CHARACTER}|:[a-z\d-]+\.[a-z])`, 'iu');
const WITHIN_HANGUL = new RegExp(`^${HANGUL}{2}`, 'u');
const KOREAN_PARTICLE =
  /^(?:[씨아야이가은는을를의에께도만과와랑로형쌤요]|입니|한테|하고|으로|보다|부터|까지|선배|언니|오빠|누나|.{0,3}님)/;

const HASH_SIGN = new RegExp(
  String.raw`[#＃](?<=(?:^|[\s("'“‘«${UNSPACED}]).)(?=(\S{1,${MAX_NAME_LENGTH + 8}}))`,
  'gu',
);

/** `@room` calls on all of a room's people, and `@here` on those who are online. The wider is first. */
export const ROOM_CALLS = ['room', 'here'] as const;
export type RoomCall = (typeof ROOM_CALLS)[number];

/** Each name of a call, with those that people bring from other chats. */
export const ROOM_CALL_NAMES: ReadonlyMap<string, RoomCall> = new Map([
  ...ROOM_CALLS.map((call) => [call, call] as const),
  ...['channel', 'everyone', 'all'].map((name) => [name, 'room'] as const),
]);

export function roomCallOf(handle: string): RoomCall | undefined {
  return ROOM_CALL_NAMES.get(handle.toLowerCase());
}

export interface Mention<Person> {
  readonly person: Person;
  /** Where it lies in the text, with its sign. */
  readonly start: number;
  readonly end: number;
}

type Find<Person> = (handle: string) => Person | undefined;

/** Whom a message mentions, outside its code and links. */
export function findMentions<Person>(text: string, find: Find<Person>): Person[] {
  if (!/[@＠]/.test(text)) return [];
  const lines = parseMarkup(text).flatMap((block) => {
    if (block.type === 'code') return [];
    return block.type === 'table' ? block.rows.flat() : block.lines;
  });
  return [...new Set(mentionsIn(lines.flatMap(prose).join('\n'), find).map(({ person }) => person))];
}

function prose(spans: readonly Span[]): string[] {
  return spans.flatMap((span) =>
    span.type === 'emphasis' ? prose(span.spans) : span.type === 'text' ? span.text : [],
  );
}

/** The mentions in plain text. A handle may hold punctuation, so the longest one that `find` knows wins. */
export function mentionsIn<Person>(text: string, find: Find<Person>): Mention<Person>[] {
  return handlesAfter(AT_SIGN, text, find);
}

/** Likewise for `#` and a room's handle. */
export function roomsIn<Room>(text: string, find: Find<Room>): Mention<Room>[] {
  return handlesAfter(HASH_SIGN, text, find);
}

function handlesAfter<Person>(sign: RegExp, text: string, find: Find<Person>): Mention<Person>[] {
  const mentions: Mention<Person>[] = [];
  let budget = MAX_AT_SIGNS;
  for (const { index: start, 1: word } of text.matchAll(sign)) {
    if (word === undefined || start < (mentions.at(-1)?.end ?? 0)) continue;
    const isUnderlined = /(?<![\p{L}\p{N}_])_[^\n]*$/u.test(text.slice(Math.max(0, start - 200), start));
    for (const handle of possibleHandles(word, isUnderlined)) {
      const person = find(handle);
      if (person === undefined) continue;
      mentions.push({ person, start, end: start + 1 + handle.length });
      break;
    }
    if (--budget === 0) break;
  }
  return mentions;
}

/** Each start of the word after which a name could end, longest first. `ann_` is not `ann`, except in `_@ann_`. */
function* possibleHandles(word: string, isUnderlined: boolean): Generator<string> {
  const characters = Array.from(word);
  for (let length = Math.min(characters.length, MAX_NAME_LENGTH); length > 0; length--) {
    const rest = characters.slice(length).join('');
    if (GOES_ON.test(rest) || (rest.startsWith('_') && !isUnderlined)) continue;
    if (WITHIN_HANGUL.test(`${characters[length - 1] ?? ''}${rest}`) && !KOREAN_PARTICLE.test(rest)) continue;
    yield word.slice(0, word.length - rest.length);
  }
}
