import type { JSX } from 'preact';
import { handleOf, nameKey } from '../../../core/syntax/index.js';
import type { User } from '../api/shapes.js';
import { exactFirst, matching } from '../controls/matching.js';
import { searchableName } from '../people/person.js';
import { useUsers } from '../people/use-found.js';
import { byName, searchableTitle, sortedRooms } from '../state/rooms.js';
import { knowsEveryone } from '../state/users.js';

const FILTERS = { 'from:': 'a person', 'in:': 'a room', 'after:': 'a date', 'before:': 'a date', 'has:file ': '' };
const BEGUN = /(?<!\S)(from:|in:|after:|before:|has:)("[^"]*|\S*)$/i;
const MOST_OFFERED = 8;
const DAYS_AGO = { yesterday: 1, 'a week ago': 7, 'a month ago': 30 };

interface Props {
  words: string;
  filter: Begun;
  rewrite: (words: string) => void;
}

export interface Begun {
  /** The filter that ends the query, as typed so far. */
  readonly begun: string;
  readonly name: string;
  readonly values: Value[];
  /** It names nothing yet, and may well once it is typed out. A search would only be refused. */
  readonly isUnfinished: boolean;
}

type Value = [value: string, hint?: string];

export function useBegunFilter(words: string): Begun {
  const [begun = '', name = '', quoted = ''] = BEGUN.exec(words) ?? [];
  const [filter, typed] = [name.toLowerCase(), quoted.replaceAll('"', '')];
  const isPerson = filter === 'from:' || (filter === 'in:' && typed.startsWith('@'));
  const { people, total } = useUsers(isPerson ? typed : undefined);
  const values = isPerson ? peopleFor(typed, people, filter === 'in:' ? '@' : '') : valuesFor(filter, typed);
  const key = (text: string): string => nameKey(text.replace(/^[#@]/, ''));
  const isWhole =
    (isPerson && key(typed) === 'me') || values.some((value) => value.some((text) => text && key(text) === key(typed)));
  const isBeingLookedUp = isPerson && !knowsEveryone.value && total === undefined;
  const isUnfinished = /^(after|before):/.test(filter)
    ? /^[\d-]{0,9}$/.test(typed)
    : begun !== '' && (/^("[^"]*)?$/.test(quoted) || (!isWhole && (values.length > 0 || isBeingLookedUp)));
  return { begun, name, values: values.slice(0, MOST_OFFERED), isUnfinished };
}

/** Buttons that begin a filter, and then some that finish it. */
export function SearchHelp({ words, filter: { begun, name, values }, rewrite }: Props): JSX.Element {
  const rest = words.slice(0, words.length - begun.length);
  const offers =
    values.length > 0
      ? values.map(([value, hint]) => ({ text: name + value, hint, result: `${rest}${name}${value} ` }))
      : Object.entries(FILTERS).map(([text, hint]) => ({ text, hint, result: `${words.trim()} ${text}`.trimStart() }));
  return (
    <div class="filters" role="group" aria-label="Filters">
      {offers.map(({ text, hint, result }) => (
        <button key={text} class="button" onClick={() => rewrite(result)}>
          <bdi class="clipped">{text}</bdi> {hint && <small class="clipped">{hint}</small>}
        </button>
      ))}
    </div>
  );
}

function peopleFor(typed: string, people: User[], sign: string): Value[] {
  return exactFirst(matching(people.sort(byName), typed, searchableName), typed).map(({ handle, display_name }) => [
    sign + handle,
    display_name,
  ]);
}

function valuesFor(filter: string, typed: string): Value[] {
  if (filter === 'has:') return 'file'.startsWith(typed.toLowerCase()) ? [['file']] : [];
  if (filter === 'in:') {
    const rooms = sortedRooms.value.filter(({ pair, group, title }) => !pair && (!group || title));
    return exactFirst(matching(rooms, typed, searchableTitle), typed).map(({ handle, title, group }) =>
      // Nobody knows a group by its handle.
      group && title ? [handleOf(title)] : [handle, title],
    );
  }
  return filter === '' ? [] : Object.entries(DAYS_AGO).map(([hint, days]) => [dateOf(days), hint]);
}

function dateOf(daysAgo: number): string {
  const today = new Date();
  return new Date(Date.UTC(today.getFullYear(), today.getMonth(), today.getDate() - daysAgo))
    .toISOString()
    .slice(0, 10);
}
