import type { JSX } from 'preact';
import { matching } from '../controls/matching.js';
import { searchableName } from '../people/person.js';
import { useUsers } from '../people/use-found.js';
import { byName, peopleOf, searchableTitle, sortedRooms } from '../state/rooms.js';

const FILTERS = { 'from:': 'a person', 'in:': 'a room', 'after:': 'a date', 'before:': 'a date', 'has:file ': '' };
const BEGUN = /(?<!\S)(from:|in:|after:|before:)(\S*)$/i;
const MOST_OFFERED = 8;
const DAYS_AGO = { yesterday: 1, 'a week ago': 7, 'a month ago': 30 };

interface Props {
  words: string;
  rewrite: (words: string) => void;
}

/** Buttons that begin a filter, and then some that finish it. */
export function SearchHelp({ words, rewrite }: Props): JSX.Element {
  const [begun = '', name = '', typed = ''] = BEGUN.exec(words) ?? [];
  const values = useValues(name.toLowerCase(), typed).slice(0, MOST_OFFERED);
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

function useValues(filter: string, typed: string): [value: string, hint?: string][] {
  const { people } = useUsers(filter === 'from:' ? typed : undefined);
  if (filter === 'from:') {
    return matching(people.sort(byName), typed, searchableName).map(({ handle, display_name }) => [
      handle,
      display_name,
    ]);
  }
  if (filter === 'in:') {
    const rooms = sortedRooms.value.filter((room) => !peopleOf(room));
    return matching(rooms, typed, searchableTitle).map(({ handle, title }) => [handle, title]);
  }
  return filter === '' ? [] : Object.entries(DAYS_AGO).map(([hint, days]) => [dateOf(days), hint]);
}

function dateOf(daysAgo: number): string {
  const today = new Date();
  return new Date(Date.UTC(today.getFullYear(), today.getMonth(), today.getDate() - daysAgo))
    .toISOString()
    .slice(0, 10);
}
