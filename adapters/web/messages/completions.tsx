import { ROOM_CALL_NAMES } from '../../../core/syntax/index.js';
import type { User } from '../api/shapes.js';
import { Icon } from '../controls/icon.js';
import { exactFirst, matching } from '../controls/matching.js';
import type { Option } from '../controls/options.js';
import { personOptions } from '../people/person.js';
import { useFoundIn } from '../people/use-found.js';
import { rankOf } from '../state/attention.js';
import { roomsByHandle, wantJoinable } from '../state/joinable.js';
import { byTitle, rooms, searchableTitle } from '../state/rooms.js';
import { me, userById, users } from '../state/users.js';
import type { Conversation } from './conversation.js';
import { begunCode, emojiOptions } from './emoji-codes.js';

/** A number after `#` is more likely an issue than a room. */
const BEGUN = /(?:(?<![\p{sc=Latin}\p{N}])[@＠]|(?<![^\s(])([#＃])(?![\d#]))([^\s@]{0,63})$/u;
const MOST_SHOWN = 6;
const RECENT_SPEAKERS = 20;
const BY_STATUS = { active: 0, idle: 1, offline: 2 };
const MEANINGS = { here: 'Those who are online', room: 'Everyone in this room' };

export interface Completions {
  readonly label: 'People' | 'Rooms' | 'Emoji';
  /** What a choice replaces: the start of a name, or of an emoji's code. */
  readonly query: string | undefined;
  readonly options: Option[];
}

/** What could complete what ends `typed`. */
export function useCompletions(
  conversation: Conversation,
  typed: string,
  complete: (handle: string) => void,
): Completions {
  const [, hash, query] = BEGUN.exec(typed.slice(-70)) ?? [];
  const found = useFoundIn(conversation.roster, hash ? undefined : query)?.people ?? [];
  if (query === undefined) {
    const code = begunCode(typed);
    return { label: 'Emoji', query: code, options: code ? emojiOptions(code, complete) : [] };
  }
  if (hash) return { label: 'Rooms', query, options: roomOptions(query, complete) };

  const { roster, window } = conversation;
  const statuses = new Map([...found.map((person) => [person.user, person] as const), ...(roster.people.value ?? [])]);
  const senders = (window.stretch.value?.messages ?? []).map(({ sender }) => sender).reverse();
  // Of a long roster, this tab has only a part.
  const speakers = [...new Set(senders)]
    .filter((id) => statuses.has(id) || roster.counts.value)
    .slice(0, RECENT_SPEAKERS);
  const nearness = ({ id }: User): number =>
    speakers.includes(id) ? speakers.indexOf(id) - RECENT_SPEAKERS : BY_STATUS[statuses.get(id)?.status ?? 'offline'];
  const people = Array.from(new Set([...speakers, ...statuses.keys()]), userById);
  const calls = callOptions(conversation, query, people, complete);
  const named = personOptions(people, query, ({ handle }) => complete(handle), nearness).slice(
    0,
    MOST_SHOWN - calls.length,
  );
  const isCallTyped = calls.some(({ key }) => key === query.toLowerCase());
  return { label: 'People', query, options: isCallTyped ? [...calls, ...named] : [...named, ...calls] };
}

function callOptions(
  { room: id }: Conversation,
  query: string,
  people: User[],
  complete: (handle: string) => void,
): Option[] {
  const room = rooms.value.get(id);
  if (query === '' || room?.pair || (room?.access === 'open' && me.value.role === 'guest')) return [];
  const known = [...people, ...users.value.values()];
  const isFree = (name: string): boolean => !known.some(({ handle }) => handle.toLowerCase() === name);
  // The other names for `@room` wait for a second letter, so that `@a` still offers people alone.
  const isBegun = (name: string, call: string): boolean =>
    name.startsWith(query.toLowerCase()) && (name === call || query.length > 1);
  return [...ROOM_CALL_NAMES]
    .filter(([name, call]) => isBegun(name, call) && isFree(name))
    .map(([name, call]) => ({
      key: name,
      choose: () => complete(name),
      label: (
        <>
          <Icon name="people" />@{name} <small>{MEANINGS[call]}</small>
        </>
      ),
    }));
}

function roomOptions(query: string, complete: (handle: string) => void): Option[] {
  wantJoinable();
  const ranked = [...roomsByHandle.value.values()].sort((a, b) => rankOf(a) - rankOf(b) || byTitle(a, b));
  return exactFirst(matching(ranked, query, searchableTitle), query)
    .slice(0, MOST_SHOWN)
    .map(({ id, handle, title }) => ({
      key: id,
      choose: () => complete(handle),
      label: (
        <>
          <Icon name="room" />
          <bdi class="clipped">{handle}</bdi>
          {title && <bdi class="quiet clipped">{title}</bdi>}
        </>
      ),
    }));
}
